import { hydrate } from 'heddle/boot';
import { comp } from 'heddle/view';
import { Greeter } from './app.ts';

hydrate(comp(Greeter, { name: 'Ada' }), '#app');
