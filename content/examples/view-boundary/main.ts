import { button, p } from 'heddle/html';
import { Component, comp, mount } from 'heddle/view';

class Boundary extends Component<object, { problem: string }> {
  state = { problem: '' };

  didCatch(error: unknown) {
    this.setState({ problem: String(error) });
  }
  render() {
    if (!this.state.problem) return this.children;
    return [
      p({ role: 'alert' }, this.state.problem),
      button({ onclick: () => this.setState({ problem: '' }) }, 'Start again'),
    ];
  }
}

class Thread extends Component<object, { pulls: number }> {
  state = { pulls: 0 };

  render() {
    const { pulls } = this.state;
    if (pulls === 2) throw new Error('The thread snapped.');
    const pull = () => this.setState({ pulls: pulls + 1 });
    return button({ onclick: pull }, pulls ? 'Pull harder' : 'Pull');
  }
}

mount(comp(Boundary, null, comp(Thread)), '#app');
