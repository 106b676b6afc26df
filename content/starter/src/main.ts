import { h1, main } from 'heddle/html';
import { comp, mount } from 'heddle/view';
import { Counter } from './counter.ts';

mount(main(h1('Hello, Heddle'), comp(Counter, { label: 'Clicks' })), '#app');
