import { button, div, strong } from 'heddle/html';
import { Component, comp, mount } from 'heddle/view';

const Total = ({ value }: { value: number }) => strong(' ', value);

type Props = { step: number; oncount?: (count: number) => void };

class Counter extends Component<Props, { count: number }> {
  static defaults = { step: 1 };
  state = { count: 0 };

  add = () => {
    this.setState({ count: this.state.count + this.props.step });
    this.props.oncount?.(this.state.count);
  };

  render() {
    const total = comp(Total, { value: this.state.count });
    return button({ onclick: this.add }, this.children, total);
  }
}

mount(
  div(
    { class: 'row' },
    comp(Counter, null, 'Rows'),
    comp(Counter, { step: 10, oncount: console.log }, 'Tens'),
  ),
  '#app',
);
