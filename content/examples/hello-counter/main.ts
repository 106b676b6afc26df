import { div } from 'heddle/html';
import { comp, mount } from 'heddle/view';
import { Counter } from './counter.ts';

mount(
  div(
    { class: 'row' },
    comp(Counter, { label: 'Threads', step: 1 }),
    comp(Counter, { label: 'Dozens', step: 12 }),
  ),
  '#app',
);
