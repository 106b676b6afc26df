import type { Snapshots } from '../runner/snapshots.ts';
import { reporter } from './reporter.ts';
import { summarize } from './summarize.ts';

// The parts of the renderer's own objects that the panel reads.
interface Instance {
  props: object;
  state: object;
}
interface Mounted {
  vnode: { type: unknown; props: object };
  parent: Mounted | null;
  children: (Mounted | null | undefined)[];
  /** For a class component, its instance. */
  state: Instance | null;
}
interface Sleeper {
  instance: Instance;
  parent?: Sleeper;
  children: Sleeper[];
  asleep: boolean;
  mounted?: Mounted;
}
type Rows = Snapshots['view']['components'];

const SHOWN = { components: 500, updates: 20, operations: 30, text: 300 };

const roots = new Set<Mounted>();
let sleepers: Sleeper[] = [];
const updates: Snapshots['view']['updates'] = [];
let count = 0;
let passes = 0;
const observer = new MutationObserver(() => {});

const changed = reporter('view', () => {
  const components: Rows = [];
  const listed = new Set<Mounted>();
  for (const sleeper of sleepers) if (!sleeper.parent) addSleeper(sleeper, 0, components, listed);
  for (const root of roots) {
    // A root that has been unmounted, or whose component has moved into its parent's tree.
    if (root.children.length === 0 || (root.children[0] && root.children[0].parent !== root))
      roots.delete(root);
    else if (!listed.has(root.children[0] as Mounted)) addMounted(root, 0, components);
  }
  return { components, updates };
});

function addRow(rows: Rows, depth: number, name: string, asleep: boolean, { props, state }: Instance): void {
  const show = (data: object) => {
    const entries = Object.entries(data).filter(([key]) => key !== 'children');
    return entries.length ? summarize(Object.fromEntries(entries), []).slice(0, SHOWN.text) : '';
  };
  // The bundler puts `_` before the name of a class that refers to itself.
  if (rows.length < SHOWN.components)
    rows.push({
      depth,
      name: name.replace(/^_/, '') || 'Anonymous',
      asleep,
      props: show(props),
      state: show(state),
    });
}

function addSleeper(sleeper: Sleeper, depth: number, rows: Rows, listed: Set<Mounted>): void {
  if (sleeper.mounted) {
    listed.add(sleeper.mounted);
    addMounted(sleeper.mounted, depth, rows);
  } else if (sleeper.asleep) {
    addRow(rows, depth, sleeper.instance.constructor.name, true, sleeper.instance);
    for (const child of sleeper.children) addSleeper(child, depth + 1, rows, listed);
  }
}

function addMounted({ vnode, state, children }: Mounted, depth: number, rows: Rows): void {
  const { type } = vnode;
  const isComponent = typeof type === 'function';
  if (isComponent) addRow(rows, depth, type.name, false, state ?? { props: vnode.props, state: {} });
  for (const child of children)
    if (child && rows.length < SHOWN.components) addMounted(child, depth + Number(isComponent), rows);
}

function operationsOf(records: MutationRecord[]): { total: number; operations: string[] } {
  const name = (node: Node) =>
    node instanceof Element ? `<${node.localName}>` : JSON.stringify(node.nodeValue?.slice(0, 40));
  const added = new Set(records.flatMap(({ addedNodes }) => [...addedNodes]));
  const removed = new Set(records.flatMap(({ removedNodes }) => [...removedNodes]));
  const all = records.flatMap(({ type, target, attributeName, addedNodes, removedNodes }) => {
    if (type === 'characterData') return `set text to ${name(target)}`;
    if (attributeName)
      return attributeName.startsWith('data-heddle')
        ? []
        : `${(target as Element).hasAttribute(attributeName) ? 'set' : 'remove'} ${attributeName} on ${name(target)}`;
    return [
      ...[...removedNodes]
        .filter((node) => !added.has(node))
        .map((node) => `remove ${name(node)} from ${name(target)}`),
      ...[...addedNodes].map(
        (node) => `${removed.has(node) ? 'move' : 'insert'} ${name(node)} in ${name(target)}`,
      ),
    ];
  });
  return { total: all.length, operations: all.slice(0, SHOWN.operations) };
}

/** What the calls that bundler/probes.ts wraps are passed to. */
export const viewProbes = {
  mountWith: (
    mountWith: (...args: unknown[]) => unknown,
    child: unknown,
    container: unknown,
    create: (root: Mounted) => void,
  ) =>
    mountWith(child, container, (root: Mounted) => {
      roots.add(root);
      create(root);
    }),

  wakeOnEvents(wakeOnEvents: (...args: unknown[]) => void, all: Sleeper[], types: unknown): void {
    sleepers = all;
    wakeOnEvents(all, types);
    changed();
  },

  perform(perform: (work: unknown) => void, work: unknown): void {
    if (passes++ === 0)
      observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
    try {
      perform(work);
    } finally {
      if (--passes === 0) {
        const update = operationsOf(observer.takeRecords());
        observer.disconnect();
        if (update.total > 0 && updates.unshift({ id: ++count, ...update }) > SHOWN.updates) updates.pop();
        changed();
      }
    }
  },
};
