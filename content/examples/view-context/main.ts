import { button, div, p } from 'heddle/html';
import { Component, comp, createContext, lazy, mount } from 'heddle/view';

const Unit = createContext<'cm' | 'in'>('cm');

class Length extends Component<{ cm: number }> {
  render() {
    const { cm } = this.props;
    return this.use(Unit) === 'cm' ? `${cm} cm` : `${cm / 2.54} in`;
  }
}

const sizes = () => p('Width: ', comp(Length, { cm: 127 }));

class Sheet extends Component<object, { metric: boolean }> {
  state = { metric: true };

  render() {
    const { metric } = this.state;
    return div(
      Unit.provide(metric ? 'cm' : 'in', lazy(sizes, [])),
      button({ onclick: () => this.setState({ metric: !metric }) }, 'Convert'),
    );
  }
}

mount(comp(Sheet), '#app');
