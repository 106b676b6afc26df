import { div, input, label } from 'heddle/html';
import { rect, svg } from 'heddle/svg';
import { handle, mount } from 'heddle/view';

const range = (length: number) => Array.from({ length }, (_, i) => i);

const cloth = (over: number) =>
  svg(
    { viewBox: '0 0 24 9', width: 280, role: 'img', 'aria-label': 'Twill' },
    range(9).map((y) =>
      range(24).map((x) =>
        rect({
          x,
          y,
          width: 0.9,
          height: 0.9,
          rx: 0.2,
          fill: (x + y) % (over + 1) ? 'var(--accent)' : 'var(--line)',
        }),
      ),
    ),
  );

const view = (over: number) =>
  div(
    { class: 'stack', style: { alignItems: 'start' } },
    cloth(over),
    label(
      { class: 'row' },
      input({ type: 'range', min: 1, max: 5, value: over, oninput: change }),
      `Over ${over}, under 1`,
    ),
  );

const change = handle.int((over) => root.update(view(over)));
const root = mount(view(2), '#app');
