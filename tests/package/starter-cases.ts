import { exec } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { downloads, installsAsMarkdown } from '../../site/build/downloads.ts';
import { eventually, useChromium } from './chromium.ts';
import { startServer } from './dev-server.ts';
import { env as inherited, node20, scratch } from './scratch.ts';

// A reader's shell: the oldest Node that the page allows, and none of this checkout's tools.
const path = inherited.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
const env = {
  ...Object.fromEntries(Object.entries(inherited).filter(([name]) => !/^(VITEST|NODE_ENV|TEST$)/.test(name))),
  PATH: [dirname(node20), ...path].join(delimiter),
  NO_COLOR: '1',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
};

async function shell(cwd, commands) {
  const { stdout, stderr } = await promisify(exec)(`set -e\n${commands}`, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout + stderr;
}

/** Runs each block of commands on the page Getting started, in order and as it is written. */
export function starterCases() {
  const open = useChromium();
  const empty = join(scratch, 'empty');
  const project = join(empty, 'heddle-app');
  const site = createServer(async ({ url }, response) => {
    const download = Object.values(downloads).find(({ name }) => url === `/base/${name}.tgz`);
    response.writeHead(download ? 200 : 404).end(await download?.pack());
  });
  let blocks;

  beforeAll(async () => {
    await once(site.listen(0, '127.0.0.1'), 'listening');
    const page = installsAsMarkdown(
      readFileSync('content/docs/getting-started.mdx', 'utf8'),
      (file) => new URL(`http://127.0.0.1:${site.address().port}/base${file}`),
    );
    const [start, dev, build, add, ...untested] = Array.from(
      page.matchAll(/^```sh\n(.*?)\n```/gms),
      ([, text]) => text,
    );
    expect(untested).toEqual([]);
    blocks = { start, dev, build, add };
  });
  afterAll(() => site.close());

  async function expectCounter(command) {
    const server = await startServer(command, { cwd: project, env });
    onTestFinished(server.stop);
    const page = await open(server.address);
    await page.getByRole('button', { name: 'Clicks: 0' }).click();
    await eventually(page.getByRole('button')).toHaveText('Clicks: 1');
    await eventually(page.getByRole('button')).toHaveCSS('padding-left', '16px');
    return page;
  }

  test('the starter installs in an empty folder, with no warning', async () => {
    mkdirSync(empty);
    expect(await shell(empty, blocks.start)).not.toMatch(/warn/i);
  });

  test('its dev server shows the app, and then an edit', async () => {
    const page = await expectCounter(blocks.dev);
    const file = join(project, 'src/counter.ts');
    const source = readFileSync(file, 'utf8');
    onTestFinished(() => writeFileSync(file, source));
    writeFileSync(file, source.replace('{label}: ', '{label} so far: '));
    await eventually(page.getByRole('button')).toContainText('Clicks so far');
  });

  test("its test and the testing guide's pass, its types check, and its build runs", async () => {
    cpSync('content/node-examples/component-tests', join(project, 'src'), { recursive: true });
    const output = await shell(project, blocks.build);
    expect(output).toMatch(/Test Files +4 passed \(4\)/);
    expect(output).toContain('> tsc && ');
    expect(output).not.toMatch(/warn|stderr/i);
    await expectCounter('npm run preview');
  });

  test('the tarball installs into an existing project, with no warning', async () => {
    const existing = join(scratch, 'existing');
    mkdirSync(existing);
    writeFileSync(join(existing, 'package.json'), '{}');
    expect(await shell(existing, blocks.add)).not.toMatch(/warn/i);
    expect(
      await shell(existing, `node -e "import('heddle').then(({ mount }) => console.log(typeof mount))"`),
    ).toBe('function\n');
  });
}
