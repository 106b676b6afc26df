import { bootComponents } from 'heddle/boot';
import { table, tbody } from 'heddle/html';
import { register } from 'heddle/resume';
import { serialize } from 'heddle/server';
import { Component, comp } from 'heddle/view';
import { type Actions, rowView } from '../table/heddle-row.ts';
import type { Row } from '../table/rows.ts';
import type { ResumedPage } from './page.ts';

type Props = Actions & { item: Row; isSelected: boolean };

class TableRow extends Component<Props> {
  shouldUpdate(old: Props, next: Props) {
    return old.item !== next.item || old.isSelected !== next.isSelected;
  }

  render() {
    return rowView(this.props.item, this.props.isSelected, this.props);
  }
}

/** The selection belongs to the table, so the first click wakes that too. */
class Table extends Component<{ rows: Row[] }, { rows: Row[]; selected: number }> {
  state = { rows: this.props.rows, selected: 0 };
  select = (selected: number) => this.setState({ selected });
  remove = (id: number) => this.setState({ rows: this.state.rows.filter((row) => row.id !== id) });

  render() {
    const { select, remove, state } = this;
    const row = (item: Row) =>
      comp(TableRow, { key: item.id, item, isSelected: item.id === state.selected, select, remove });
    return table(tbody(state.rows.map(row)));
  }
}

register({ Table, TableRow });

export const serve: ResumedPage['serve'] = (rows) => `<main>${serialize(new Table({ rows }))}</main>`;
export const start: ResumedPage['start'] = () => bootComponents(Table);
