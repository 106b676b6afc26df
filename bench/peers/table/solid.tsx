/** @jsxImportSource @solidjs/web */
import { render } from '@solidjs/web';
import { createSignal, createStore, For, flush } from 'solid-js';
import { makeRows } from '../../work/table/rows.ts';

// Solid renders nothing twice, so it has data of its own kind: a signal for each label, and a map for the selection.

const withSignals = (count: number) =>
  makeRows(count).map(({ id, label: first }) => {
    const [label, setLabel] = createSignal(first);
    return { id, label, setLabel };
  });
type Row = ReturnType<typeof withSignals>[number];

const [rows, setRows] = createSignal<Row[]>([]);
const [selection, setSelection] = createStore<Record<number, true>>({});
let selected = 0;

/** Solid would render in a microtask, which the clock would miss. */
const atOnce = (change: () => void) => () => {
  change();
  flush();
};

const buttons = Object.entries({
  run: () => setRows(withSignals(1000)),
  runlots: () => setRows(withSignals(10_000)),
  add: () => setRows(rows().concat(withSignals(1000))),
  update() {
    const all = rows();
    for (let index = 0; index < all.length; index += 10) all[index]?.setLabel((label) => `${label} !!!`);
  },
  clear: () => setRows([]),
  swaprows: () => setRows((all) => all.with(1, all[998] as Row).with(998, all[1] as Row)),
});

function select(id: number): void {
  setSelection((draft) => {
    delete draft[selected];
    draft[id] = true;
  });
  selected = id;
}

function TableRow(row: Row) {
  const { id, label } = row;
  return (
    <tr class={selection[id] ? 'danger' : undefined}>
      <td class="col-md-1" textContent={id} />
      <td class="col-md-4">
        <a onClick={atOnce(() => select(id))} textContent={label()} />
      </td>
      <td class="col-md-1">
        <a onClick={atOnce(() => setRows((all) => all.toSpliced(all.indexOf(row), 1)))}>
          <span class="glyphicon glyphicon-remove" aria-hidden="true" />
        </a>
      </td>
      <td class="col-md-6" />
    </tr>
  );
}

render(
  () => (
    <div>
      <div>
        {buttons.map(([id, change]) => (
          <button id={id} onClick={atOnce(change)}>
            {id}
          </button>
        ))}
      </div>
      <table>
        <tbody>
          <For each={rows()}>{TableRow}</For>
        </tbody>
      </table>
    </div>
  ),
  document.body.appendChild(document.createElement('main')),
);
