import * as fc from 'fast-check';
import { boot, hydrate } from 'heddle/boot';
import { compile } from 'heddle/compiler';
import * as runtime from 'heddle/compiler/runtime';
import * as h from 'heddle/html';
import { register } from 'heddle/resume';
import { renderToString, serialize } from 'heddle/server';
import { Component, comp, css, el, flush, keyed, mount } from 'heddle/view';
import { expect, test } from 'vitest';
import { warnings } from '../../view/testing/stage.ts';
import { programs, steps } from './testing/programs.ts';

function load(code) {
  const body = code.replace(/^import .*;$/gm, '').replace('export const views =', 'return');
  return Function('h', 'el', 'template', 'tagWith', body)(h, el, runtime.template, runtime.tagWith);
}

let log = [];
let renderPage;

class Part extends Component {
  didMount = () => log.push(`mount ${this.props.name}`);
  willUnmount = () => log.push(`unmount ${this.props.name}`);
  render() {
    log.push(`render ${this.props.name}`);
    return this.props.name % 2 ? h.i('part') : null;
  }
}
const Plain = (props) => [h.u(props.name), 'plain'];

class Page extends Component {
  static styles = css`:scope { top: 0 }`;
  render() {
    return renderPage();
  }
}
register({ Page });

/** The values of one render. Each use is logged, so the order of evaluation is compared too. */
function valuesFor(choices, onServer) {
  const among = (kind, options) => (index) => {
    log.push(`${kind} ${index}`);
    const all = options(choices[index]);
    return all[choices[index] % all.length];
  };
  const attach = (n) => (element) => {
    log.push(`ref ${n} ${element.localName} ${element.isConnected}`);
    return () => log.push(`unref ${n}`);
  };
  return {
    text: among('text', (n) => [
      'a',
      '"<',
      '',
      n,
      true,
      false,
      null,
      undefined,
      'javascript:x',
      ...(n > 95 ? [{}] : []),
    ]),
    names: among('names', () => ['a', '', null, { a: true, b: true }, ['b']]),
    style: among('style', () => [undefined, 'left: 1px', { top: '2px' }]),
    handler: among('handler', (n) => [
      () => log.push(`click ${n}`),
      () => log.push(`tap ${n}`),
      undefined,
      false,
    ]),
    ref: among('ref', (n) => [undefined, onServer ? null : attach(n)]),
    key: among('key', () => [1, 1, 2, undefined]),
    child: among('child', (n) => [
      'a',
      'b',
      '\n<',
      '',
      n,
      null,
      true,
      7n,
      ['x', h.b('y')],
      h.div('other'),
      h.span({ key: n % 2 }, 'keyed'),
      keyed(n % 3, 'k'),
      comp(Plain, { name: n }),
      ...(onServer ? [] : [comp(Part, { name: n }), new Part({ name: n })]),
    ]),
    first: () => among('first', (n) => ['a', n, null, h.b(), { class: 'c', key: n % 2 }])(0),
  };
}

function meddle(box, how, at) {
  const elements = [...box.querySelectorAll('*')];
  const element = elements[at % elements.length];
  if (how === 'insert') element?.prepend(document.createElement('nav'));
  else if (how === 'remove') element?.remove();
  else if (how === 'normalize') box.normalize();
  else if (how === 'translate') {
    for (const node of [...(element?.childNodes ?? [])]) {
      if (node instanceof Text)
        node.replaceWith(Object.assign(document.createElement('font'), { textContent: 'T' }));
    }
  }
}

function attempt(work) {
  try {
    log.push(work());
  } catch (error) {
    log.push(`threw ${error.message}`);
  }
}

/** Everything that can be seen of some renders: HTML, element identity, mutations, events, hooks and errors. */
function trace(views, renders, start) {
  log = [];
  const box = document.body.appendChild(document.createElement('main'));
  const treeOf = ({ view, choices }, onServer) => views[view](valuesFor(choices, onServer));
  const ids = new Map();
  const idOf = (node) => ids.set(node, ids.get(node) ?? ids.size).get(node);
  const observer = new MutationObserver(() => {});
  box.onclick = (event) => event.preventDefault();
  let update;
  attempt(() => {
    update = start(box, (onServer) => treeOf(renders[0], onServer));
  });
  for (const render of update ? renders : []) {
    // Anew, since an observer goes on watching the nodes that a script took out until the task ends.
    observer.disconnect();
    meddle(box, render.meddle, render.at);
    observer.observe(box, { subtree: true, childList: true, attributes: true, characterData: true });
    attempt(() => update(treeOf(render)));
    const changes = observer
      .takeRecords()
      .map(({ type, target, attributeName }) => `${type} ${target.nodeName} ${attributeName}`);
    log.push(box.innerHTML, [...box.querySelectorAll('*')].map(idOf), changes.sort());
    for (const element of box.querySelectorAll('*')) element.click();
  }
  attempt(() => update?.(null));
  box.remove();
  return log;
}

function served(box, html) {
  log.push(html);
  box.innerHTML = html;
}

test.each(
  Object.entries({
    mounted: (box, tree) => mount(tree(), box).update,
    hydrated(box, tree) {
      served(box, renderToString(tree(true)));
      return hydrate(tree(true), box).update;
    },
    resumed(box, tree) {
      renderPage = () => tree(true);
      served(box, serialize(new Page()));
      const page = boot(Page);
      const update = (next) => {
        renderPage = () => next;
        page.update();
        flush();
      };
      update(tree(true));
      return update;
    },
  }),
)('random trees that are %s do the same compiled and not', async (_, start) => {
  warnings();
  let templates = 0;
  let errors = 0;
  await fc.assert(
    fc.property(programs, steps, (source, renders) => {
      const { code, diagnostics } = compile(source, { filename: 'a.js' });
      expect(diagnostics).toEqual([]);
      templates += code.split('??= template(').length - 1;
      const expected = trace(load(source), renders, start);
      expect(trace(load(code), renders, start)).toEqual(expected);
      errors += expected.some((entry) => `${entry}`.startsWith('threw'));
    }),
    { seed: 10, numRuns: 250 },
  );
  expect(templates).toBeGreaterThan(250);
  expect(errors).toBeLessThan(125);
});
