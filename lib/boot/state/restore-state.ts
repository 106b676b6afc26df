import { explain } from '../../markup/explain.ts';
import { BootError, badState } from '../../resume/boot-error.ts';
import { clientSupport } from '../../resume/client.ts';
import {
  EAGER,
  FORMAT_VERSION,
  type PageState,
  type SentContext,
  type SleeperRow,
} from '../../resume/format.ts';
import { nameOf } from '../../resume/registry.ts';
import type { Store } from '../../signal/store.ts';
import { Component } from '../../view/component/component.ts';
import type { Instance } from '../../view/component/instance.ts';
import { noProps, type Props } from '../../view/vnode.ts';
import { isPending, whenDefined } from '../wake/lazy.ts';
import { Sleeper, type SleeperGroup } from '../wake/sleeper.ts';
import { wakeEager, wakeOnChange } from '../wake/wake.ts';
import { wakeOnEvents } from '../wake/wake-on-events.ts';
import { dataKinds } from './data-kinds.ts';
import { DataReader, defineField, type Kind } from './data-reader.ts';
import { StateMarks } from './state-marks.ts';
import { componentClass, type Revival, reviveProps, viewKinds } from './view-kinds.ts';

/** What element classes add to the booting of a state. A bundle that does without leaves them all out. */
export interface ElementSupport {
  kinds(marks: StateMarks, revival: Revival): Record<string, Kind>;
  finish(marks: StateMarks, revival: Revival): void;
}

/** A state whose objects have been rebuilt, with none of their code run. */
export interface RestoredState {
  readonly group: SleeperGroup;
  /** Its root, and then its outermost components. */
  readonly roots: unknown[];
  /** Changes the page, and connects the objects to it. */
  accept(): void;
  /** Runs the code that is to run at boot. */
  start(): void;
}

const needsElements = () => badState('elements');
const NO_ELEMENTS = { element: needsElements, text: needsElements, 'tag-class': needsElements };

function parseState(script: Element, buildId: string | undefined): PageState {
  const state: PageState = Object(JSON.parse(script.textContent));
  const { version, build } = state;
  if (typeof version === 'number' && version !== FORMAT_VERSION)
    throw new BootError('other-build', explain('other-build', version, FORMAT_VERSION));
  if (buildId !== undefined && build !== buildId)
    throw new BootError('other-build', explain('other-build', build, buildId));
  return state;
}

/** Makes the sleepers of a state. The loops are indexed, since taking arrays apart is slow in code that runs once. */
function readSleepers(rows: SleeperRow[], reader: DataReader, group: SleeperGroup, revival: Revival): void {
  let lastId: string | null = null;
  let prototype: object = Component.prototype;
  let runsAtBoot = false;
  for (let index = 0; index < rows.length; index++) {
    const id = (rows[index] as SleeperRow)[0];
    // The rows of a list have one class.
    if (id !== lastId) {
      const type = componentClass(id);
      prototype = type.prototype;
      if (!(prototype instanceof Component)) badState('kind', id);
      runsAtBoot = isPending(prototype) || !!clientSupport?.has(type);
      lastId = id;
    }
    const instance = Object.create(prototype);
    reader.objects.push(instance);
    if (runsAtBoot) revival.instances.push(instance);
  }

  const above: Sleeper[] = [];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as SleeperRow;
    const instance = reader.objects[index] as Instance;
    const sleeper = new Sleeper(instance, row[1] ? above[row[1] - 1] : undefined, group, row[2]);
    above[row[1]] = sleeper;
    instance.state = {};
    const fields = row[3] ? (reader.read(row[3]) as Props) : noProps;
    for (const name in fields) defineField(instance, name, fields[name]);
    if (row[4]) sleeper.props = reader.read(row[4]) as Props;
    reviveProps(instance, sleeper.props ?? noProps);
    if (row[5]) sleeper.contexts = reader.read(row[5]) as SentContext[];
    if (row[6] !== undefined) sleeper.key = reader.read(row[6]);
  }
}

/** Reads the state in a script. `scripts` are those of all the states that have not been booted. */
export function restoreState(
  script: Element,
  scripts: Element[],
  buildId: string | undefined,
  elements?: ElementSupport,
): RestoredState {
  const state = parseState(script, buildId);
  const marks = new StateMarks(state.prefix, script, scripts);
  const revival: Revival = { instances: [], steps: [] };
  const kinds = {
    ...dataKinds(revival.instances),
    ...viewKinds(revival),
    ...(elements?.kinds(marks, revival) ?? NO_ELEMENTS),
  };
  const reader = new DataReader(state, kinds);
  const group = {
    prefix: state.prefix,
    digests: state.digests,
    events: [...state.events],
    sleepers: [] as Sleeper[],
    loads: new Map(),
    stores: new Map(),
    caught: new Map(),
  };
  readSleepers(state.sleepers, reader, group, revival);
  const { root, loads, stores = [], caught = [] } = reader.contents();
  for (const load of loads) group.loads.set(load.at, load);
  for (const [number, fields] of caught) group.caught.set(number, fields);
  for (const [store, ...readers] of stores) wakeOnChange(store as Store<unknown>, group, readers);

  const outermost = group.sleepers.filter(({ parent }) => !parent);
  const lost = marks
    .place(group.sleepers)
    .map(
      ({ instance }) => new BootError('missing-node', explain('missing-node', nameOf(instance.constructor))),
    );
  // One damaged part does not stop the rest, if there is a rest.
  if (lost.length > 0 && lost.length === outermost.length && root === outermost[0]?.instance) throw lost[0];

  return {
    group,
    roots: [root, ...outermost.map(({ instance }) => instance)],
    accept() {
      for (const step of revival.steps) step();
      elements?.finish(marks, revival);
      script.remove();
      wakeOnEvents(group);
    },
    start() {
      for (const error of lost) reportError(error);
      for (const instance of revival.instances) whenDefined(instance, () => clientSupport?.run(instance));
      if (group.sleepers.some(({ flags }) => flags & EAGER)) outermost.forEach(wakeEager);
    },
  };
}
