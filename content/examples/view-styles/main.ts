import { aside, div, p } from 'heddle/html';
import { type Child, Component, comp, css, mount } from 'heddle/view';

const Card = ({ children }: { children?: Child }) =>
  div({ class: 'card' }, p('A nested component.'), children);

class Callout extends Component {
  static styles = css`
    :scope {
      padding: 8px 14px;
      border-left: 3px solid var(--accent);
      background: var(--accent-soft);
    }
    p {
      font-weight: 700;
    }
    :deep(.note) {
      font-style: italic;
    }
  `;

  render() {
    return aside(
      p('Its own paragraph.'),
      comp(Card, {}, p({ class: 'note' }, 'Passed to the card.')),
    );
  }
}

mount([p('Outside.'), comp(Callout)], '#app');
