import { button, div, table, tbody } from 'heddle/html';
import { Component, comp, mount } from 'heddle/view';
import { rowView } from './heddle-row.ts';
import type { Row } from './rows.ts';
import { createStore } from './store.ts';

type Props = { item: Row; isSelected: boolean };

const store = createStore((rows, selected) => root.update(view(rows, selected)));
const buttons = div(store.buttons.map(([id, onclick]) => button({ id, onclick }, id)));

class TableRow extends Component<Props> {
  shouldUpdate(old: Props, next: Props) {
    return old.item !== next.item || old.isSelected !== next.isSelected;
  }

  render() {
    return rowView(this.props.item, this.props.isSelected, store);
  }
}

const view = (rows: Row[], selected: number) =>
  div(
    buttons,
    table(
      tbody(rows.map((item) => comp(TableRow, { key: item.id, item, isSelected: item.id === selected }))),
    ),
  );

const root = mount(view([], 0), document.body);
