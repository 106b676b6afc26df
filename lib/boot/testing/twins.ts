// Random apps and random acts, to hold a page that a server wrote against the same page mounted.
import * as fc from 'fast-check';
import { client, register } from 'heddle/resume';
import { Store } from 'heddle/signal';
import {
  awaited,
  Component,
  comment,
  comp,
  createContext,
  el,
  flush,
  observe,
  raw,
  withId,
} from 'heddle/view';

const Theme = createContext('none');
const [Query, Other] = [createContext(null), createContext(null)];
/** What differs between a server and a browser: a module's store, and anything else that a render may ask. */
export const side = { store: new Store(0), isBrowser: false };
/** The calls of handlers, for whichever page is being acted on. */
export const calls = [];

function viewOf(spec, self, id) {
  const [kind, detail, children] = spec;
  const { count, text, on } = self.state;
  const { store } = self.props;
  const inside = () => children.map((child, index) => viewOf(child, self, `${id}.${index}`));
  const heard = (change) => (event) => {
    calls.push(`${event.type} ${id}`);
    self.setState(change(event.currentTarget));
  };
  switch (kind) {
    case 'text':
      return ['plain ', count, `n=${count}`, '', text][detail % 5];
    case 'button':
      return el(
        'button',
        { class: ['b', { odd: count % 2 }], onclick: heard(() => ({ count: self.state.count + 1 })) },
        count,
      );
    case 'field':
      return el('input', { value: text, oninput: heard(({ value }) => ({ text: value })) });
    case 'free':
      return el('textarea', { style: 'color: red' });
    case 'details':
      return el('details', el('summary', 'more'), inside());
    case 'check':
      return el('input', {
        type: 'checkbox',
        checked: on,
        onchange: heard(({ checked }) => ({ on: checked })),
      });
    case 'raw':
      return raw('<b>raw</b><input class="raw">');
    case 'theme':
      return Theme.consume((value) => el('i', value));
    case 'provide':
      return Theme.provide(`t${count}`, inside());
    case 'query':
      return [Query, Other][detail % 2].provide({ page: count + detail }, inside());
    case 'rows': {
      const query = self.use(Query);
      const load = () => `rows ${query?.page} ${self.use(Other) && ''}`;
      return awaited(load, { deps: [query?.page], ready: (rows) => el('i', rows) });
    }
    case 'other':
      return Other.consume((other) => el('i', other?.page));
    case 'keys': {
      const onkeydown = (event) => {
        calls.push(`${event.key} ${id} ${event.currentTarget.value}`);
        event.preventDefault();
        event.currentTarget.value = '';
      };
      return el('textarea', { class: 'keys', onkeydown });
    }
    case 'form': {
      const onsubmit = (event) => {
        event.preventDefault();
        heard(() => ({ count: self.state.count + 1 }))(event);
      };
      return el('form', { onsubmit }, count);
    }
    case 'named':
      return el('label', detail % 2 > 0 && 'Name', el('input', { class: 'named', name: id }));
    case 'browser':
      return side.isBrowser === detail % 3 > 0 && inside();
    case 'ambient':
      return self.use(side.store) % 2 === detail % 2 && inside();
    case 'passed':
      return comp(Skipping, { specs: [['given']], store, id, wraps: true, given: side.isBrowser });
    case 'shared':
      return Theme.provide(`s${self.use(side.store)}`, inside());
    case 'given':
      return `${self.props.given}`;
    case 'add':
      return el('button', { onclick: () => calls.push(`add ${id}`) && store.set(store.value + 1) }, 'add');
    case 'total':
      return detail % 2 ? self.use(store) : observe(store, (total) => el('i', total));
    case 'id':
      return withId(inside);
    case 'wait':
      return awaited(() => `w${count}`, { deps: [detail % 2 && count], ready: (value) => [value, inside()] });
    case 'when':
      return count % 2 === detail % 2 && inside();
    case 'list': {
      const rows = inside().map((row, index) => el('section', { key: index, class: 'card' }, row));
      return count % 2 ? rows.reverse() : rows;
    }
    case 'part':
      return comp([Part, Skipping, Hooked, Part][detail % 4], {
        specs: children,
        store,
        id,
        wraps: detail < 4,
        ...(detail === 3 && { closure() {} }),
      });
    case 'pick':
      return el(
        'select',
        { value: on ? 'y' : 'n', onchange: heard(({ value }) => ({ on: value === 'y' })) },
        el('option', 'n'),
        el('option', 'y'),
      );
    case 'note':
      return [comment(`c${count}`), count % 2 > 0 && el('span', 'odd')];
    default:
      return el('div', { class: 'card', title: detail % 2 ? `${count}` : null }, inside());
  }
}

/** The instances that have been booted, parents first. */
export const resumed = [];

export class Part extends Component {
  static {
    client.mark(Part, 'noteResumed');
  }
  noteResumed() {
    resumed.push(this);
  }
  state = { count: 0, text: 'hi', on: false };
  render() {
    const { specs, id, wraps } = this.props;
    const content = specs.map((spec, index) => viewOf(spec, this, `${id}/${index}`));
    return wraps ? el('div', { class: 'card' }, content) : content;
  }
}
class Skipping extends Part {
  shouldUpdate() {
    return false;
  }
}
class Hooked extends Part {
  didMount() {}
}
register({ Part, Skipping, Hooked });

const LEAVES = [
  'text',
  'text',
  'button',
  'button',
  'button',
  'field',
  'free',
  'check',
  'raw',
  'theme',
  'pick',
  'note',
  'add',
  'total',
  'rows',
  'other',
  'keys',
  'form',
  'named',
];
const BRANCHES = [
  'box',
  'box',
  'details',
  'provide',
  'query',
  'when',
  'list',
  'id',
  'wait',
  'wait',
  'part',
  'part',
  'part',
];
function appsOf(leaves, branches) {
  const specs = (depth) => {
    const leaf = fc.tuple(fc.constantFrom(...leaves), fc.nat(6), fc.constant([]));
    const node = depth
      ? fc.oneof(leaf, fc.tuple(fc.constantFrom(...branches), fc.nat(6), specs(depth - 1)))
      : leaf;
    return fc.array(node, { minLength: 1, maxLength: 4 });
  };
  return specs(3).map((all) => ({ specs: all, id: 'app', wraps: true }));
}

/** The props of a `Part`, but for its `store`. */
export const apps = appsOf(LEAVES, BRANCHES);
/** The same for apps that a browser renders in another way than the server did. */
export const differingApps = appsOf(
  [...LEAVES, 'named', 'named', 'passed'],
  [...BRANCHES, 'browser', 'browser', 'ambient', 'ambient', 'shared'],
);

const OURS = 'div:not(.foreign), section, button, input:not(.foreign), textarea, details, i, b';
const BOXES = 'div:not(.foreign), section';
const foreign = (tag, attributes = {}) =>
  Object.assign(document.createElement(tag), { className: 'foreign', ...attributes });

function type(field, text) {
  field.value += text;
  field.dispatchEvent(new Event('input', { bubbles: true }));
}

/** A key, with what the browser does unless that is prevented. */
function enter(field) {
  const event = new KeyboardEvent('keydown', { key: 'Enter', bubbles: true, cancelable: true });
  if (field.dispatchEvent(event)) type(field, '\n');
}

/** What each act picks its element from, and what it does to it. */
const ACTS = {
  click: ['button', (node) => node.click()],
  enter: ['.keys', enter],
  submit: ['form', (node) => node.requestSubmit()],
  fill: ['.named', (node) => type(node, 'z')],
  write: ['.keys', (node) => type(node, 'k')],
  share: ['div', () => side.store.set(side.store.value + 1)],
  type: ['input:not([type]), textarea', (node) => type(node, 'x')],
  scribble: ['textarea, input.raw', (node) => type(node, 'y')],
  tick: ['[type=checkbox]', (node) => node.click()],
  choose: [
    'select',
    (node) => {
      node.selectedIndex = 1 - node.selectedIndex;
      node.dispatchEvent(new Event('change', { bubbles: true }));
    },
  ],
  toggle: ['details', (node) => node.toggleAttribute('open')],
  resize: ['textarea', (node) => node.style.setProperty('width', '50px')],
  addClass: [OURS, (node) => node.classList.add('added')],
  addAttribute: [OURS, (node) => node.setAttribute('data-added', '')],
  append: [BOXES, (node) => node.append(foreign('input', { type: 'hidden', value: 'token' }))],
  prepend: [BOXES, (node) => node.prepend(foreign('div', { className: 'card foreign' }))],
  wrap: ['button, textarea', (node) => node.parentNode.insertBefore(foreign('div'), node).append(node)],
  remove: ['textarea', (node) => node.remove()],
  translate: [
    'button, i, summary',
    (node) =>
      node.firstChild instanceof Text &&
      node.firstChild.replaceWith(foreign('font', { textContent: 'übersetzt' })),
  ],
};

/** The names of the acts of other scripts, of those that handlers hear, and of the rest. */
export const FOREIGN = [
  'addClass',
  'addAttribute',
  'append',
  'prepend',
  'wrap',
  'remove',
  'translate',
  'resize',
];
export const HEARD = ['click', 'click', 'click', 'enter', 'submit', 'type', 'tick', 'choose'];
export const UNHEARD = ['scribble', 'toggle', 'fill', 'write', 'share'];

/** Lists of acts with some names. */
export const acts = (...names) =>
  fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(50)), { maxLength: 10, size: 'max' });

/** Finds the element for each act at once, and gives the function that then does them all. */
export function aim(page, list) {
  const aimed = list.map(([name, pick]) => {
    const [selector, act] = ACTS[name];
    const nodes = page.querySelectorAll(selector);
    return [act, nodes[pick % nodes.length]];
  });
  return () => {
    for (const [act, node] of aimed) {
      if (node?.isConnected) act(node);
      flush();
    }
  };
}

export function perform(page, list) {
  for (const act of list) aim(page, [act])();
}

/** All that a visitor or a script could tell of some DOM, marks aside. */
export function looksOf(parent) {
  let looks = '';
  for (const node of parent.childNodes) {
    if (node instanceof Text) looks += node.data;
    if (node instanceof Comment && !node.data.includes('heddle')) looks += `<!${node.data}>`;
    if (!(node instanceof Element) || node.localName === 'script') continue;
    const attributes = [...node.attributes]
      .filter(({ name }) => !/^(data-heddle|data-_h$|value$|checked$|selected$|style$)/.test(name))
      .map(({ name, value }) => ` ${name}="${value}"`);
    const live = 'value' in node ? ` [${node.value} ${node.checked} ${node.style.cssText}]` : '';
    looks += `<${node.localName}${attributes.sort().join('')}${live}>${looksOf(node)}</>`;
  }
  return looks;
}
