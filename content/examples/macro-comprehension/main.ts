import { hr, pre } from 'heddle/html';
import { expand } from 'heddle/macro';
import { mount } from 'heddle/view';
import { list } from './list.ts';

const source = `import { list } from 'macros';

const items = [1, 2, 3, 4, 5];
const odd = list(() => {
  for (const n of items) if (n % 2) n * n;
});
console.log(odd);`;

const { code } = expand(source, { macros: [list] });
mount([pre({ class: 'muted' }, source), hr(), pre(code)], '#app');

const blob = new Blob([code], { type: 'text/javascript' });
await import(URL.createObjectURL(blob));
