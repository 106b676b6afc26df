import { PROBES } from '../program.ts';
import type { Files } from '../project/files.ts';

/** Has the panels hear of each new instance of a class. An edited source may no longer declare it. */
const announcing = (name: string, probe: string) => ({
  needs: `export class ${name}<`,
  code: `
if (typeof ${name} === 'function') {
  const Unprobed = ${name};
  ${name} = class ${name} extends Unprobed {
    constructor(...args) { super(...args); globalThis.${PROBES}?.${probe}(this, args[0]); }
  };
}`,
});

/** The code to add to a source, and the declaration that it relies on. */
const ADDITIONS: Record<string, { needs: string; code: string }> = {
  'lib/view/hooks.ts': {
    needs: 'export const hooks:',
    code: `\nObject.assign(hooks, globalThis.${PROBES}?.viewHooks);`,
  },
  'lib/pubsub/local/local.ts': announcing('Local', 'local'),
  'lib/pubsub/gateway/gateway.ts': announcing('Gateway', 'gateway'),
};

/** For sources that need Node, or a secure context. */
const STAND_INS: Record<string, string> = {
  'lib/pubsub/amqp/amqp-driver.ts': `export class AmqpDriver {
  constructor() {
    throw new Error('Amqp needs Node, so it does not run in the playground. Use Local here, or download the project.');
  }
}`,
  // The site may be served on plain http, and a reader has nobody to keep a secret from.
  'lib/pubsub/gateway/digest.ts': `import { hashOf } from '../base/message-id.ts';
export function expectDigest() {}
export const digest = async (...texts) => (hashOf(new TextEncoder().encode(JSON.stringify(texts))) >>> 0).toString(16);`,
  'lib/pubsub/gateway/upgrade.ts': `export function makeUpgrader() {
  throw new Error('The playground has no Node server to attach to. Export the gateway from server.ts as "gateway".');
}`,
};

/**
 * Adds to a source of the library what the panels need of it. It is added here, as the playground
 * bundles the library, so the package that people ship reads no global.
 */
export function withProbes(path: string, text: string): string {
  return STAND_INS[path] ?? text + (ADDITIONS[path]?.code ?? '');
}

/** Throws if the library has moved or renamed something that this file names, which would silence a panel. */
export function checkProbes(sources: Files): void {
  for (const path of Object.keys({ ...ADDITIONS, ...STAND_INS })) {
    const needs = ADDITIONS[path]?.needs ?? 'export ';
    if (!sources[path]?.includes(needs))
      throw new Error(`site/playground/bundler/probes.ts expects "${needs}" in ${path}.`);
  }
}
