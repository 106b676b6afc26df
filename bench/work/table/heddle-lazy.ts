import { button, div, table, tbody } from 'heddle/html';
import { keyed, lazy, mount } from 'heddle/view';
import { rowView } from './heddle-row.ts';
import type { Row } from './rows.ts';
import { createStore } from './store.ts';

const store = createStore((rows, selected) => root.update(view(rows, selected)));
const buttons = div(store.buttons.map(([id, onclick]) => button({ id, onclick }, id)));

const row = (item: Row, isSelected: boolean) =>
  keyed(
    item.id,
    lazy(() => rowView(item, isSelected, store), [item, isSelected]),
  );

const view = (rows: Row[], selected: number) =>
  div(buttons, table(tbody(rows.map((item) => row(item, item.id === selected)))));

const root = mount(view([], 0), document.body);
