import { badState } from '../../resume/boot-error.ts';
import { hasClientMethods } from '../../resume/client.ts';
import {
  ALONE,
  EAGER,
  IN_STYLED,
  type PageState,
  type SleeperRow,
  type StateRecord,
} from '../../resume/format.ts';
import { registered } from '../../resume/registry.ts';
import { filled } from '../../resume/revive-data.ts';
import type { Reviver, StateReader } from '../../resume/state-reader.ts';
import { Component } from '../../view/component/component.ts';
import type { Instance } from '../../view/component/instance.ts';
import { sentResults } from '../adopt/wait-range.ts';
import { type Page, Sleeper } from '../wake/sleeper.ts';
import type { Revival } from './revival.ts';
import { componentClass } from './revive-view.ts';

/** A `sleeper` record of version 1 comes back as its parts. */
export const oldSleeper: Reviver = /* @__PURE__ */ filled(
  (): unknown[] => [],
  (all, parts) => all.push(...parts),
);

function componentIn(value: unknown): Instance {
  return value instanceof Component ? (value as object as Instance) : badState('a component is not one');
}

/** Makes the sleepers of a state whose objects have been rebuilt. */
export function readSleepers(state: PageState, { read, build }: StateReader, { steps }: Revival): Page {
  const page: Page = {
    version: state.version,
    prefix: state.prefix ?? '',
    sleepers: [],
    results: sentResults(read(state.awaited)),
    since: 0,
    build(record) {
      const { length } = steps;
      const instance = componentIn(build(record));
      for (const step of steps.splice(length)) step();
      return instance;
    },
  };
  const rows = state.version === 1 ? read(state.sleepers) : state.sleepers;
  if (!Array.isArray(rows) || !rows.every(Array.isArray)) badState('it is damaged');
  if (state.version === 1) {
    const made = new Map<unknown, Sleeper>();
    for (const row of rows) {
      const [instance, parent, key, alone, eager, styled] = row;
      const flags = (alone ? ALONE : 0) | (eager ? EAGER : 0) | (styled ? IN_STYLED : 0);
      made.set(row, new Sleeper(componentIn(instance), made.get(parent), page, flags, key));
    }
    return page;
  }
  /** For each id, whether its instances have nothing to do at boot. */
  const canWait = new Map<unknown, boolean>();
  const sourceOf = (component: SleeperRow[0]): Instance | StateRecord => {
    if (!Array.isArray(component) || component[0] !== 'component') return componentIn(read(component));
    const id = component[1];
    if (!canWait.has(id))
      canWait.set(id, componentClass(id) === registered(id) && !hasClientMethods(componentClass(id)));
    const record = component as StateRecord;
    return canWait.get(id) ? record : componentIn(build(record));
  };
  // Indexed, since taking arrays apart is slow in code that runs only once.
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as SleeperRow;
    const sleeper = new Sleeper(
      sourceOf(row[0]),
      page.sleepers[row[1]],
      page,
      row[2],
      read(row[4] ?? ''),
      `${row[3]}`,
    );
    sleeper.reads = row[5]?.map(([provider, digest, value]) => [provider, digest, read(value)]);
  }
  return page;
}
