import { button, div, h2, p } from 'heddle/html';
import { el, mount, raw } from 'heddle/view';

const view = (open: boolean) =>
  div(
    h2('Plain weave'),
    button(
      { 'aria-expanded': open, onclick: () => root.update(view(!open)) },
      open ? 'Less' : 'More',
    ),
    open && p(raw('Over <b>one</b>, under <b>one</b>.')),
    el('p.muted', 'Shafts: ', 2),
  );

const root = mount(view(false), '#app');
