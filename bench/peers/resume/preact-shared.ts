import { hydrate, render } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { container, type ResumedPage, readData, withData } from '../../work/resume/page.ts';
import { createStore } from '../../work/table/store.ts';
import { tableView } from '../table/preact-view.tsx';

export const serve: ResumedPage['serve'] = (rows) =>
  withData(
    renderToString(
      tableView(
        rows,
        0,
        createStore(() => {}),
      ),
    ),
    rows,
  );

export const start: ResumedPage['start'] = () => {
  const rows = readData();
  const store = createStore((next, selected) => render(tableView(next, selected, store), container()), rows);
  hydrate(tableView(rows, 0, store), container());
};
