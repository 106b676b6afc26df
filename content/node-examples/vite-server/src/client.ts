import { bootComponents } from 'heddle/boot';
import { Basket } from './basket.ts';

bootComponents(Basket);
