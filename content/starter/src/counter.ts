import { button } from 'heddle/html';
import { Component, css } from 'heddle/view';

export class Counter extends Component<{ label: string }, { count: number }> {
  static styles = css`
    :scope { padding: 0.5rem 1rem; font: inherit }
  `;

  state = { count: 0 };

  add = () => this.setState(({ count }) => ({ count: count + 1 }));

  render() {
    const { label } = this.props;
    return button({ onclick: this.add }, `${label}: ${this.state.count}`);
  }
}
