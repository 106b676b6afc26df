import { bootComponents } from 'heddle/boot';
import { App } from './app.ts';

bootComponents(App);
console.log('Booted');
