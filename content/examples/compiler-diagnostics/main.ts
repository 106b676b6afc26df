import { compile } from 'heddle/compiler';
import { code, p } from 'heddle/html';
import { document } from 'heddle/query';
import { mount } from 'heddle/view';

const source = `import { document, el } from 'heddle';
import { register, SFunc } from 'heddle/resume';

SFunc.make(() => alert('saved'));
document.find('ul >');
el('a:hover');

class Upload { done = new WeakSet(); }
register({ Upload });`;

const { diagnostics } = compile(source, { filename: 'app.ts' });
const rows = diagnostics.map(({ file, line, column, message }) =>
  p(code({ class: 'muted' }, `${file}:${line}:${column} `), message),
);
mount(rows, document.one('#app'));
