import { screen } from '@testing-library/dom';
import { userEvent } from '@testing-library/user-event';
import { comp, mount } from 'heddle/view';
import { expect, onTestFinished, test } from 'vitest';
import { Counter } from './counter.ts';

test('a click adds one', async () => {
  const root = mount(comp(Counter, { label: 'Clicks' }), document.body);
  onTestFinished(() => root.unmount());

  const button = screen.getByRole('button', { name: 'Clicks: 0' });
  await userEvent.click(button);

  expect(button.textContent).toBe('Clicks: 1');
});
