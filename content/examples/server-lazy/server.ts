import { register } from 'heddle/resume';
import { serialize } from 'heddle/server';
import { comp } from 'heddle/view';
import { Rating } from './rating.ts';

register({ Rating });

export default () => serialize(comp(Rating));
