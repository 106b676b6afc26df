import { button, div } from 'heddle/html';
import { mount } from 'heddle/view';

mount(
  div(
    {
      class: 'row',
      'oncapture:click': () => console.log('the row, on the way down'),
      onclick: () => console.log('the row, on the way up'),
      'onpassive:wheel': ({ deltaY }) => console.log('wheel', deltaY),
    },
    button({ onclick: () => console.log('the button') }, 'Click me'),
    'Or turn the wheel here.',
  ),
  '#app',
);
