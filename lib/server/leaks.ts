import { hasMode } from '../markup/mode.ts';
import type { StateWriter } from '../resume/state-writer.ts';
import { transientFields } from './sleeper-table.ts';
import type { Sleepers } from './sleepers.ts';

declare const process: { env: { NODE_ENV?: string } };

/** In development, warns of objects in the state that their author most likely did not mean to send. */
export function warnOfLeaks({ list, caught }: Sleepers, state: StateWriter): void {
  if (/* @__PURE__ */ hasMode() && process.env.NODE_ENV !== 'production') {
    const warnings = new Set<string>();
    for (const sleeper of list) {
      const { instance } = sleeper;
      for (const name of transientFields(sleeper)) {
        if (name === 'props' || name === 'children' || !state.has(Reflect.get(instance, name))) continue;
        warnings.add(
          `${instance.constructor.name}.${name} is transient, but its object is in the page all the same, through a child's props or another field. Pass on only what visitors may see, or mark it with serverOnly().`,
        );
      }
    }
    for (const [error, boundary] of caught) {
      if (!state.has(error)) continue;
      warnings.add(
        `The error that ${boundary.constructor.name}'s didCatch has kept is in the page, with its message and fields. Keep a text for visitors in its place, or mark it with serverOnly().`,
      );
    }
    for (const warning of warnings) console.warn(`Heddle: ${warning}`);
  }
}
