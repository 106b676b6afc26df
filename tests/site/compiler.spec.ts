import { readdirSync, readFileSync } from 'node:fs';
import * as esbuild from 'esbuild';
import { exampleIds } from '../../site/build/examples.ts';
import { buildProject } from '../../site/playground/bundler/build-project.ts';
import { macrosFileOf } from '../../site/playground/macros/macros-file.ts';
import { checkExample } from './example-page.ts';
import { openProject } from './playground-page.ts';
import { expect, test } from './site-test.ts';

function served(name) {
  const file = readdirSync('dist/data').find((each) => each.startsWith(`${name}.`));
  return JSON.parse(readFileSync(`dist/data/${file}`, 'utf8'));
}

// The site serves examples compiled, and examples.spec.ts checks them so. Where the compiler changes
// nothing, that has checked the uncompiled code too, byte for byte.
const packages = readdirSync('dist/data').flatMap((file) => /^code-[^.]+/.exec(file) ?? []);
const library = Object.assign(served('sandbox').library, ...['toolkit', ...packages].map(served));
const scriptsOf = ({ modules, server }) =>
  JSON.stringify([...Object.values(modules), server].map((each) => each?.code));
const changed = new Map();
for (const id of exampleIds()) {
  const data = served(`example-${id}`);
  if (macrosFileOf(data.files)) continue;
  const app = await buildProject(esbuild, { files: data.files, compiles: false }, library);
  if (scriptsOf(app) !== scriptsOf(data.app)) changed.set(id, { ...data, app });
}

test('the examples are served compiled', () => {
  expect([...changed.keys()]).toEqual(expect.arrayContaining(['server-client', 'view-nodes']));
});

for (const [id, json] of changed) {
  test(`the example ${id} gives the same result uncompiled`, async ({ page }) => {
    let isReplaced = false;
    await page.route(`**/data/example-${id}.*.json`, (route) => {
      isReplaced = true;
      return route.fulfill({ json });
    });
    await checkExample(page, id);
    expect(isReplaced).toBe(true);
  });
}

test('only a page whose examples use the toolkit downloads a parser', async ({ page }) => {
  let bodies = [];
  page.on('response', (response) => bodies.push(response.text().catch(() => '')));
  const hasParser = async () => (await Promise.all(bodies)).some((text) => text.includes('BABEL_PARSER'));

  await checkExample(page, 'view-nodes');
  expect(await hasParser()).toBe(false);
  bodies = [];
  await checkExample(page, 'macro-quote');
  expect(await hasParser()).toBe(true);
});

test('only a page whose examples have a server downloads an HTML parser', async ({ page }) => {
  const bodies = [];
  page.on('response', (response) => bodies.push(response.text().catch(() => '')));
  const hasParser = async () => (await Promise.all(bodies)).some((text) => text.includes('eof-in-tag'));

  await checkExample(page, 'view-nodes');
  expect(await hasParser()).toBe(false);
  await checkExample(page, 'server-client');
  expect(await hasParser()).toBe(true);
});

test('the playground compiles, shows diagnostics in place, and has a switch', async ({ page }) => {
  const source = (argument) => `import { register, SFunc } from 'heddle/resume';
class A { run = function () {}; say() { console.log('said'); } }
register({ A });
SFunc.make(${argument}).call();`;
  const { lines, log, replaceCode } = await openProject(page, source('new A().say'));
  await expect(lines).toHaveText(['said']);
  await expect(log.getByRole('button', { name: 'main.ts:2' })).toBeVisible();
  await expect(page.getByRole('status', { name: 'Warnings' })).toContainText(/main.ts:2.*"run" of A/);
  await expect(page.locator('.squiggly-warning')).toBeAttached();

  const compiler = page.getByRole('checkbox', { name: 'Compiler' });
  await compiler.uncheck();
  await expect(log).toContainText('SFunc.make() was not compiled');
  await expect(page.getByRole('status', { name: 'Warnings' })).toBeHidden();

  await compiler.check();
  await replaceCode(source('() => 1'));
  await expect(page.getByRole('alert', { name: 'Build errors' })).toContainText(/main.ts:4.*A lambda/);
  await expect(page.locator('.squiggly-error')).toBeAttached();
});

test('the toolkit is typed in the editor, runs on both sides, and can have a source replaced', async ({
  page,
}) => {
  const { lines, preview, status } = await openProject(page, {
    'main.ts': `import { parseExpr, transform } from 'heddle/macro';
const node = parseExpr('1');
if (node.type === 'NumericLiteral') console.log(node.value.length, transform(node, () => {}));`,
    'server.ts': `import { print, quote } from 'heddle/macro';
export default '<p>' + print(quote\`f(\${1})\`);`,
    'lib/macro/transform.ts': "export const transform = () => 'replaced', checkedResult = () => undefined;",
  });
  await expect(preview.locator('p')).toHaveText('f(1)');
  await expect(lines).toHaveText(['undefined replaced']);
  await expect(status).toContainText("'length' does not exist on type 'number'");
});

test("a project's macros run in a sandbox, show in Output, and are stopped if they never end", async ({
  page,
}) => {
  const main = (name) => `import { ${name} } from './macros.ts';\nconsole.log(${name}());`;
  const { lines, replaceCode, button } = await openProject(page, {
    'main.ts': main('where'),
    'macros.ts': 'export declare function where(): string;\nexport declare function spin(): string;',
    'macros.config.ts': `import { literal } from 'heddle/macro';
export default [
  { module: './macros.ts', name: 'where', call: () => literal(\`origin \${self.origin}, document \${typeof document}\`) },
  { module: './macros.ts', name: 'spin', call() { for (;;); } },
];`,
  });
  const answer = 'origin null, document undefined';
  await expect(lines).toHaveText([answer]);

  const errors = page.getByRole('alert', { name: 'Build errors' });
  const frame = page.locator('iframe[title="Macros"]');
  await replaceCode(main('spin'));
  await expect(frame).toHaveAttribute('sandbox', 'allow-scripts');
  await button('Output').click();
  await expect(page.getByRole('region', { name: 'Output' })).toContainText(`console.log("${answer}")`);
  await expect(errors).toContainText(/main.ts:1.*were stopped/);
  await expect(frame).toHaveCount(0);

  await replaceCode(main('where'));
  await expect(errors).toBeHidden();
});
