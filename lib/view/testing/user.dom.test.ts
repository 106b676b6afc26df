import { input } from 'heddle/html';
import { expect, test } from 'vitest';
import { stage } from './stage.ts';
import { click, press } from './user.ts';

test('the keys that tests press by name edit text and move the focus', async () => {
  const [first, second] = stage([input(), input()]).all('input');
  await click(first);
  await press('a', 'b', 'c', 'ArrowLeft', 'x', 'Home', 'Delete', 'End', 'Backspace', 'Tab');
  expect(first.value).toBe('bx');
  expect(document.activeElement).toBe(second);
});
