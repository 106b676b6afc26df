import { screen } from '@testing-library/dom';
import { p } from 'heddle/html';
import { Component, comp, flush } from 'heddle/view';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { render } from './render.ts';

class Stopwatch extends Component<{ label: string }, { seconds: number }> {
  state = { seconds: 0 };

  didMount() {
    const tick = () => this.setState({ seconds: this.state.seconds + 1 });
    const timer = setInterval(tick, 1000);
    this.own({ cancel: () => clearInterval(timer) });
  }

  render() {
    return p({ role: 'timer' }, `${this.props.label}: ${this.state.seconds}`);
  }
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('it counts, keeps its count for new props, and stops', () => {
  const root = render(comp(Stopwatch, { label: 'Cooking' }));

  vi.advanceTimersByTime(3000);
  flush();
  expect(screen.getByRole('timer').textContent).toBe('Cooking: 3');

  root.update(comp(Stopwatch, { label: 'Resting' }));
  expect(screen.getByRole('timer').textContent).toBe('Resting: 3');

  root.unmount();
  expect(vi.getTimerCount()).toBe(0);
});
