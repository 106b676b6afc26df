import { button, h1, input, label, main } from 'heddle/html';
import { register } from 'heddle/resume';
import { Component, css } from 'heddle/view';

export class Basket extends Component<{ owner: string }, { count: number }> {
  static styles = css`
    h1 { color: teal }
  `;
  state = { count: 0 };
  add = () => this.setState({ count: this.state.count + 1 });

  render() {
    return main(
      h1('Basket of ', this.props.owner),
      label('Note ', input()),
      button({ onclick: this.add }, 'Apples: ', this.state.count),
    );
  }
}

register({ Basket });
