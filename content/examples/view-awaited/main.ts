import { button, div, p } from 'heddle/html';
import { awaited, Component, comp, mount } from 'heddle/view';
import { getStock } from './api.ts';

class Stock extends Component<object, { yarn: string }> {
  state = { yarn: 'wool' };

  render() {
    const { yarn } = this.state;
    const pick = (name: string) =>
      button({ onclick: () => this.setState({ yarn: name }) }, name);
    return [
      div({ class: 'row' }, ['wool', 'silk', 'linen'].map(pick)),
      awaited((signal) => getStock(yarn, signal), {
        deps: [yarn],
        pending: p('Counting…'),
        ready: (count) => p(`${count} skeins of ${yarn}`),
        failed: (_error, retry) =>
          p('No answer. ', button({ onclick: retry }, 'Try again')),
      }),
    ];
  }
}

mount(comp(Stock), '#app');
