import { button, div, p } from 'heddle/html';
import { Store } from 'heddle/signal';
import { Component, comp, mount, observe } from 'heddle/view';

const cart = new Store<string[]>([]);

class Badge extends Component {
  render() {
    return p(`Items in the cart: ${this.use(cart).length}`);
  }
}

const add = (name: string) =>
  button({ onclick: () => cart.set([...cart.value, name]) }, `Add ${name}`);

mount(
  [
    comp(Badge),
    div({ class: 'row' }, add('wool'), add('silk')),
    observe(cart, (items) => p(items.join(', ') || 'Nothing yet')),
  ],
  '#app',
);
