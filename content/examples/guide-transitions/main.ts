import { button, div, li, ul } from 'heddle/html';
import { Component, comp, flush, mount } from 'heddle/view';
import './style.css';

// Waits for the transitions that style.css starts.
const leave = (element: Element) =>
  Promise.all(element.getAnimations().map(({ finished }) => finished));

class Orders extends Component<object, { ids: number[] }> {
  state = { ids: [1, 2, 3] };
  next = 4;

  add() {
    this.setState({ ids: [this.next++, ...this.state.ids] });
  }

  remove(id: number) {
    this.setState({ ids: this.state.ids.filter((other) => other !== id) });
  }

  reverse() {
    const change = () => {
      this.setState({ ids: this.state.ids.toReversed() });
      flush();
    };
    if (!document.startViewTransition) return change();
    // `ready` rejects if the browser skips the animation.
    document.startViewTransition(change).ready.catch(() => {});
  }

  render() {
    const row = (id: number) =>
      li(
        { key: id, leave, style: { viewTransitionName: `order-${id}` } },
        `Order ${id}`,
        button(
          { 'aria-label': `Remove ${id}`, onclick: () => this.remove(id) },
          '×',
        ),
      );
    return [
      div(
        { class: 'row' },
        button({ onclick: () => this.add() }, 'Add'),
        button({ onclick: () => this.reverse() }, 'Reverse'),
      ),
      ul(this.state.ids.map(row)),
    ];
  }
}

mount(comp(Orders), '#app');
