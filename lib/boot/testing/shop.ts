// The page of fixtures/waiting-v2.json, which is frozen: so is what this renders.
import { button, label, p } from 'heddle/html';
import { register } from 'heddle/resume';
import { Store } from 'heddle/signal';
import { awaited, Component, comp, withId } from 'heddle/view';

const place = async () => (typeof document === 'undefined' ? 'server' : 'browser');

class Badge extends Component {
  render() {
    return p(this.use(this.props.cart));
  }
}

export class Shop extends Component {
  cart = new Store(1);
  motto = place();
  render() {
    const onclick = () => this.cart.set(this.cart.value + 1);
    return [
      comp(Badge, { cart: this.cart }),
      withId((id) =>
        awaited(place, {
          deps: [7, 'a'],
          ready: (text) => [label({ for: id }, text), button({ id, onclick })],
        }),
      ),
      awaited(this.motto, { ready: (text) => p(text) }),
    ];
  }
}

register({ Shop, ShopBadge: Badge });
