// Runs the test suites, as many at a time as there are processors. `sample` is quick enough to run before a
// commit, and `rest` is all that it leaves out. A suite is split by one pattern and its opposite, so a new test
// is always in one of the two.
import { globSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { concurrently } from 'concurrently';

/** One example of each part of the library, and the kitchen. */
const EXAMPLES = [
  'compiler-templates',
  'emitter-jobs',
  'event-drag',
  'gateway-calls',
  'guide-dashboard',
  'kitchen',
  'macro-project',
  'pubsub-retries',
  'query-checklist',
  'server-components',
  'server-page',
  'signal-basics',
  'view-form',
].join('|');

/** The site's tests in the sample, by file or title. */
const SITE = [
  'embed.spec',
  `the example (${EXAMPLES}) gives the right result`,
  'files.spec',
  'first-visit.spec',
  'hosting.spec',
  'npm.spec',
  'same-as-vite.spec',
  'sandbox.spec',
  'search opens by its keys',
  'server-mode.spec',
  'components and stylesheets are swapped',
  'violation in the light theme',
  'type errors and hovers',
].join('|');

/** The installed package's tests in the sample, by how their names start. */
const PACKAGE = 'installed from a tarball|the plugins of the tarball';

/** Of the brokers' tests, the sample has the contract, which every driver runs. */
const brokerFiles = (inSample: boolean) =>
  globSync('tests/brokers/**/*.test.ts')
    .filter((file) => /\bcontract\./.test(file) === inSample)
    .join(' ');

const processors = availableParallelism();
const site = `npm run test:site -- --workers=${Math.ceil(processors / 2)}`;

/** The longest come first, so that the processors finish together. `rest` visits the site that `sample` has built. */
const parts: Record<string, string[]> = {
  sample: [
    `npm run test:types && npm run build && ${site} --grep "${SITE}"`,
    'npm run test:unit',
    'npm run test:dom',
    `npm run test:package -- -t "^(${PACKAGE})"`,
    `npm run test:brokers -- ${brokerFiles(true)}`,
    'vitest run --project dom-firefox --project dom-webkit lib/boot/hydrate missing-engine',
  ],
  rest: [
    `${site} --grep-invert "${SITE}"`,
    'npm run test:dom:extra',
    `npm run test:brokers -- ${brokerFiles(false)}`,
    `npm run test:package -- -t "^(?!${PACKAGE})"`,
    'npm run test:tour',
    'npm run test:neighbours',
  ],
};

const commands = parts[process.argv[2] ?? ''];
if (!commands) throw new Error('Name the part to run: sample or rest.');
const { result } = concurrently(commands, {
  maxProcesses: processors,
  killOthersOn: ['failure'],
  raw: true,
});
await result.catch(() => {
  process.exitCode = 1;
});
