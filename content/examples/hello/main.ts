import { h1, p } from 'heddle/html';
import { mount } from 'heddle/view';

const greeting = [
  h1('Hello, Heddle'),
  p({ class: 'muted' }, 'Change this text, and the preview follows.'),
];

mount(greeting, '#app');
