import { a, div, input } from 'heddle/html';
import { handle, mount } from 'heddle/view';

mount(
  div(
    { class: 'row' },
    input({
      placeholder: 'Press Enter',
      'aria-label': 'Name',
      onkeydown: ({ key, currentTarget }) => {
        if (key === 'Enter') console.log('name', currentTarget.value);
      },
    }),
    input({
      placeholder: 'A whole number',
      'aria-label': 'Amount',
      oninput: handle.int((amount) => console.log('doubled', amount * 2)),
    }),
    a(
      { href: '/help', onclick: handle.action(() => console.log('stayed')) },
      'Help',
    ),
  ),
  '#app',
);
