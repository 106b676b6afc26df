import { serializeAsync } from 'heddle/server';
import { comp } from 'heddle/view';
import { Orders } from './app.ts';

export default () => serializeAsync(comp(Orders));
