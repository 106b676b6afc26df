import { p } from 'heddle/html';

export default () => p('128 skeins sold. This code came on demand.');
