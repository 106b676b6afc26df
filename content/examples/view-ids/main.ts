import { input, label, p, small } from 'heddle/html';
import { comp, mount, withId } from 'heddle/view';

const Field = ({ name, hint }: { name: string; hint: string }) =>
  withId((id) =>
    p(
      { class: 'row' },
      label({ for: id }, name),
      input({ id, 'aria-describedby': `${id}-hint` }),
      small({ id: `${id}-hint` }, hint),
    ),
  );

mount(
  [
    comp(Field, { name: 'Warp', hint: 'The threads along the cloth' }),
    comp(Field, { name: 'Weft', hint: 'The threads across it' }),
  ],
  '#app',
);
