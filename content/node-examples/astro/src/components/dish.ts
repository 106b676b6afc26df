import { article, button, footer, h2 } from 'heddle/html';
import { type Child, Component, css } from 'heddle/view';

type Props = { name: string; footer?: Child };

export class Dish extends Component<Props, { count: number }> {
  static styles = css`
    :scope { padding: 1rem; border: 1px solid }
  `;

  state = { count: 0 };

  add = () => this.setState(({ count }) => ({ count: count + 1 }));

  render() {
    return article(
      h2(this.props.name),
      this.children,
      button({ onclick: this.add }, `Ordered: ${this.state.count}`),
      footer(this.props.footer),
    );
  }
}
