import { table, tbody } from 'heddle/html';
import { Component, comp } from 'heddle/view';
import { rowView } from '../table/heddle-row.ts';
import type { Row } from '../table/rows.ts';

/** A row that keeps for itself whether it is selected. */
export class TableRow extends Component<{ item: Row }, { isSelected?: boolean; isGone?: boolean }> {
  select() {
    this.setState({ isSelected: true });
  }

  remove() {
    this.setState({ isGone: true });
  }

  render() {
    return !this.state.isGone && rowView(this.props.item, !!this.state.isSelected, this);
  }
}

/** A table of such rows. */
export class Table extends Component<{ rows: Row[] }> {
  render() {
    return table(tbody(this.props.rows.map((item) => comp(TableRow, { key: item.id, item }))));
  }
}
