// The Vite plugin as it is installed, on each Vite that the manual names, with libraries that use Heddle.
import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { eventually, useChromium } from '../package/chromium.ts';
import { startServer, userEnv } from '../package/dev-server.ts';
import { install, scratch, tarball } from '../package/scratch.ts';

const FIXTURES = 'tests/neighbours/fixtures/vite';
const open = useChromium();
afterAll(() => rmSync(scratch, { recursive: true, force: true }), 120_000);

describe.each([5, 6, 7, 8])('Vite %s', (version) => {
  let app;
  beforeAll(async () => {
    app = await install(`vite-${version}`, await tarball(), `vite@${version}`);
    const linked = `${app}-linked`;
    cpSync(`${FIXTURES}/linked`, linked, { recursive: true });
    cpSync(join(app, 'node_modules/heddle'), join(linked, 'node_modules/heddle'), { recursive: true });
    symlinkSync(linked, join(app, 'node_modules/linked'));
    cpSync(`${FIXTURES}/icons`, join(app, 'node_modules/icons'), { recursive: true });
  });

  /** Opens the app, and checks that the libraries' components get its context and its clicks. */
  async function start(commands, optimizeDeps) {
    cpSync(`${FIXTURES}/app`, app, { recursive: true });
    rmSync(join(app, 'node_modules/.vite'), { recursive: true, force: true });
    const server = await startServer(`${commands} --host 127.0.0.1 --port 0`, {
      cwd: app,
      env: {
        ...userEnv,
        PATH: `${app}/node_modules/.bin:${userEnv.PATH}`,
        OPTIMIZE_DEPS: JSON.stringify(optimizeDeps),
      },
    });
    onTestFinished(server.stop);
    const page = await open(server.address);
    await page.locator('button').click();
    await eventually(page.locator('#app')).toHaveText('v1 count 1 linked dark icon dark');
    expect(server.output()).not.toMatch(/warn|error|fail|reload/i);
    return page;
  }

  test('a build has one copy of Heddle', () => start('vite build && vite preview', {}));

  const settings = [{}, { exclude: ['icons'] }, { exclude: ['heddle/svg'] }, { noDiscovery: true }];

  test.each(settings)(
    'the dev server has one copy and shows edits, with optimizeDeps of %j',
    async (optimizeDeps) => {
      const page = await start('vite', optimizeDeps);
      await eventually
        .poll(async () => (await page.consoleMessages()).map((line) => line.text()))
        .toContain('[vite] connected.');
      function edit(name, old, next) {
        writeFileSync(join(app, name), readFileSync(join(app, name), 'utf8').replace(old, next));
      }
      // Vite 5 reloads the page. Between the two files is a table of routes.
      const count = version > 5 ? 1 : 0;
      edit('counter.ts', "'count '", "'now '");
      await eventually(page.locator('button')).toHaveText(`now ${count}`);
      if (version === 5) return;
      edit('app.ts', 'v1', 'v2');
      await eventually(page.locator('#app')).toHaveText('v2 now 1 linked dark icon dark');
    },
  );
});
