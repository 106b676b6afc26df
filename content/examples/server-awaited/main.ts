import { bootComponents } from 'heddle/boot';
import { Orders } from './app.ts';

bootComponents(Orders);
console.log('Booted, with page 1 from the server');
