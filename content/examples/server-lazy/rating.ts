import { button, div } from 'heddle/html';
import { Component } from 'heddle/view';

if (typeof document !== 'undefined') console.log('rating.ts has loaded');

export class Rating extends Component<object, { stars: number }> {
  state = { stars: 0 };

  render() {
    const star = (stars: number) =>
      button(
        {
          'aria-label': `${stars} of 5`,
          onclick: () => this.setState({ stars }),
        },
        stars <= this.state.stars ? '★' : '☆',
      );
    return div({ class: 'row' }, [1, 2, 3, 4, 5].map(star));
  }
}
