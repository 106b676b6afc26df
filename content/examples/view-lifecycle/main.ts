import { button, div, output } from 'heddle/html';
import { Signal } from 'heddle/signal';
import { Component, comp, mount } from 'heddle/view';

const picks = Signal.trigger<number>();

class Tally extends Component<object, { total: number }> {
  state = { total: 0 };

  didMount() {
    const add = (n: number) => this.setState({ total: this.state.total + n });
    this.own(picks.signal.handle(add));
    console.log('mounted, listeners:', picks.listenerCount);
  }
  didUpdate(_: object, old: { total: number }) {
    console.log('updated from', old.total);
  }
  didUnmount() {
    console.log('unmounted, listeners:', picks.listenerCount);
  }
  render() {
    return output(this.state.total);
  }
}

const view = (shown: boolean) =>
  div(
    { class: 'row' },
    button({ onclick: () => root.update(view(!shown)) }, 'Toggle'),
    button({ onclick: () => picks.trigger(1) }, 'Pick'),
    shown && comp(Tally),
  );

const root = mount(view(true), '#app');
