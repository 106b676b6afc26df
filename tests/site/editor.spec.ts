import { readFileSync } from 'node:fs';
import { devices } from '@playwright/test';
import { openProject, partsOf } from './playground-page.ts';
import { expect, test } from './site-test.ts';

test('type errors and hovers come from the library’s types, and do not stop the run', async ({ page }) => {
  const { code, status, lines, replaceCode } = await openProject(
    page,
    "import { mount } from 'heddle/view';\nimport { div } from 'heddle/html';\ndiv({ clas: 'a' });\nconsole.log('ran');",
  );
  await expect(lines).toHaveText(['ran']);
  await expect(status).toContainText(/1 type error.*clas/s);
  await expect(page.locator('.squiggly-error')).toHaveCount(1);
  await code.getByText('mount').hover();
  await expect(page.locator('.monaco-hover:visible')).toContainText(/mount\(.*container/s);

  await replaceCode("import { document } from 'heddle/query';\ndocument.find('input:chekced');");
  await expect(status).toContainText(/1 type error.*chekced/s);
});

test('the editor adds imports, knows JSX and JSON, folds, and completes CSS and HTML on demand', async ({
  page,
  context,
}) => {
  const workers = [];
  context.on('request', (request) =>
    workers.push(...(/(css|html)(?=\.worker)/.exec(request.url())?.slice(1) ?? [])),
  );
  const { code, status, tab, replaceCode } = await openProject(page, {
    'main.tsx':
      "import data from './data.json';\ndata.count.length;\nconst view = (\n  <p>\n    Don't stop\n  </p>\n);\n",
    'data.json': '{ "count": 1 }',
    'row.js': 'export const rowCount = 2;',
    'style.css': '',
    'index.html': '',
  });
  const { keyboard } = page;
  const suggestion = page.locator('.suggest-widget.visible .focused .label-name');
  async function complete(typed, name) {
    await keyboard.type(typed);
    await expect(suggestion).toHaveText(name);
    await keyboard.press('Enter');
  }
  /** Nothing in the page says when a language has arrived, so this asks until it has. */
  async function completeOnceLoaded(typed, name) {
    await keyboard.type(typed);
    await expect(async () => {
      await keyboard.press('Control+Space');
      await expect(suggestion).toHaveText(name, { timeout: 2000 });
    }).toPass();
    await keyboard.press('Enter');
  }

  await expect(status).toContainText(/1 type error.*'length'.*'number'/s);
  await expect(code.getByText('p', { exact: true }).last()).toHaveCSS('color', 'rgb(122, 61, 134)');
  await expect(code.getByText(/stop/)).toHaveCSS('color', 'rgb(31, 34, 41)');
  await code.getByText(/Don't/).click();
  await keyboard.press('ControlOrMeta+/');
  await expect(code).toContainText("{/* Don't stop */}");
  await code.getByText(/length/).click();
  await keyboard.press('ControlOrMeta+/');
  await expect(code).toContainText('// data.count');
  await page.locator('.codicon-folding-expanded').first().click();
  await expect(code).not.toContainText('stop');

  await replaceCode("import { p } from 'heddle/html';\n");
  await complete('div', 'div');
  await keyboard.type('(');
  await complete('rowC', 'rowCount');
  await expect(code).toContainText(
    "import { div, p } from 'heddle/html';import { rowCount } from './row.js';div(rowCount)",
  );
  await replaceCode('mount(span(String(isValiError(1))), document.body); h1');
  await expect(status).toContainText('4 type errors');
  await keyboard.press('ControlOrMeta+.');
  await expect(page.getByText('Add all missing imports')).toBeVisible();
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  await expect(code).toContainText("import { isValiError } from 'valibot';");
  await expect(status).toContainText('No type errors');

  await tab('data.json').click();
  await expect(code.getByText('1', { exact: true })).toHaveCSS('color', 'rgb(152, 74, 18)');
  await tab('style.css').click();
  await replaceCode('p { color: red;\n');
  expect(workers).toEqual([]);
  await completeOnceLoaded('font-wei', 'font-weight');
  await tab('index.html').click();
  await replaceCode('<p>a</p>\n');
  await completeOnceLoaded('<blockq', 'blockquote');
  expect(workers).toEqual(['css', 'html']);
});

test('completion offers useful members first, and F2 renames only what is the project’s', async ({
  page,
}) => {
  const { code, status, lines, replaceCode, tab } = await openProject(page, {
    'main.ts': `import { p } from 'heddle/html';
import { mount } from 'heddle/view';
import { total } from './sum.ts';
mount(p('a'), '#app').unmount();
console.log({ total });
`,
    'sum.ts': 'export const total = 3;',
  });
  const { keyboard } = page;
  await expect(status).toContainText('No type errors');
  const pressF2 = async (name) => {
    await code.click();
    await keyboard.press('ControlOrMeta+End');
    await keyboard.press('ControlOrMeta+F');
    await keyboard.insertText(name);
    await keyboard.press('Shift+Enter');
    await keyboard.press('Escape');
    await keyboard.press('ArrowLeft');
    await keyboard.press('F2');
  };
  const rename = async (from, to) => {
    await pressF2(from);
    await page.locator('.rename-input').fill(to);
    await keyboard.press('Enter');
  };
  await rename('mount(p', 'show');
  await expect(code).toContainText(/import.\{.mount.as.show.\}.*show\(p/s);
  await rename('total', 'sum');
  await expect(code).toContainText(/import.\{.sum.\}.*\{.total:.sum.\}/s);
  await pressF2('unmount');
  await expect(page.locator('.monaco-editor-overlaymessage')).toContainText('belongs to a library');
  await expect(lines).toHaveText(['{ total: 3 }']);
  await expect(status).toContainText('No type errors');
  await tab('sum.ts').click();
  await expect(code).toContainText(/const.sum/);

  const offered = page.locator('.suggest-widget.visible .label-name');
  for (const [start, wanted] of [
    ['', 'querySelector'],
    ["import { document } from 'heddle/query';\n", 'one'],
  ]) {
    // A paste lands later, and `replaceCode` knows that by the last line, so that must differ from what is there.
    await replaceCode(`${start}/* ${wanted} */ document`);
    await keyboard.type('.');
    await expect(offered.getByText(wanted, { exact: true })).toBeVisible();
    await expect(offered.filter({ hasText: /^[A-Z_]+$/ })).toHaveCount(0);
    await keyboard.press('Escape');
  }
});

test('a Vite project’s own types and tests raise no false errors', async ({ page }) => {
  const starter = ['index.html', 'src/main.ts', 'src/counter.ts', 'src/counter.test.ts', 'src/style.css'];
  const { status } = await openProject(page, {
    ...Object.fromEntries(starter.map((name) => [name, readFileSync(`content/starter/${name}`, 'utf8')])),
    'src/vite-env.d.ts': '/// <reference types="vite/client" />',
    'src/env.ts': `import logo from '/vite.svg';
import.meta.hot?.accept();
export const title: string = import.meta.env.VITE_TITLE ?? logo;
export const wrong: number = import.meta.env.MODE;`,
  });
  await expect(status).toContainText("1 type error: Type 'string' is not assignable to type 'number'");
});

test('a syntax error shows in place, and the last good preview stays', async ({ page }) => {
  const { preview, replaceCode } = await openProject(page, "document.body.append('good');");
  await expect(preview.locator('body')).toHaveText('good');
  await replaceCode('\nconst = 1;');
  await expect(page.getByRole('alert', { name: 'Build errors' })).toContainText(
    'main.ts:2 Expected identifier',
  );
  await expect(page.locator('.squiggly-error').first()).toBeVisible();
  await expect(preview.locator('body')).toHaveText('good');
  await replaceCode("document.body.append('mended');");
  await expect(preview.locator('body')).toHaveText('mended');
  await expect(page.getByRole('alert', { name: 'Build errors' })).toBeHidden();
});

test('each file keeps its cursor and undo history, and can be renamed, deleted and brought back', async ({
  page,
}) => {
  const { code, lines, tab, button, status, replaceCode } = await openProject(page, {
    'main.ts': "import { a } from './é b.ts';\n// end",
    'é b.ts': 'export const a = 1;',
  });
  await expect(status).toContainText('No type errors');
  await code.click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type('less');
  await tab('é b.ts').click();
  await expect(code).toContainText('export const a');
  await tab('main.ts').click();
  await page.getByRole('textbox', { name: /^Code of main.ts/ }).focus();
  await page.keyboard.type('!');
  await expect(code).toContainText('// endless!');
  for (const _ of [1, 2]) await page.keyboard.press('ControlOrMeta+Z');
  await expect(code).toHaveText(/\/\/\send$/);

  await tab('é b.ts').click();
  await code.click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type('//typed');
  await button('Rename file').click();
  await tab('main.ts').click();
  await page.getByRole('textbox', { name: 'File name' }).fill('c');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('tab')).toHaveText(['main.ts', 'c.ts']);
  await expect(code).toContainText("from './c.ts'");
  await tab('c.ts').click();
  await code.click();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(code).toHaveText('export const a = 1;');
  await button('Delete file').click();
  await expect(page.getByRole('tab')).toHaveText(['main.ts']);
  await expect(status).toContainText("Cannot find module './c.ts'");
  await button('Undo').click();
  await expect(code).toContainText('export const a');

  // The library has a file of this name too.
  await button('Add file').click();
  await page.keyboard.type('lib/index\n');
  await replaceCode("export { success as own } from 'heddle/signal';");
  await tab('main.ts').click();
  await replaceCode("import { own } from './lib/index.ts';\nconsole.log(own(1).ok satisfies string);");
  await expect(lines).toHaveText(['true']);
  await expect(status).toContainText("1 type error: Type 'boolean'");
  await tab('lib/index.ts').click();
  await expect(button('Delete file')).toBeEnabled();
});

test('Escape leaves the editor, and says so', async ({ page }) => {
  const { code, status } = await openProject(page, '// a');
  await code.click();
  await expect(status.getByText('Esc leaves the editor')).toBeVisible();
  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  await expect(page.locator('.monaco-editor:focus-within')).toHaveCount(0);
  await expect(code).toHaveText('// a');
});

test('two examples on one page keep their contents and types apart', async ({ page }) => {
  await page.goto('docs/getting-started/');
  const examples = ['hello', 'hello-counter'].map((id) =>
    partsOf(page, page.locator(`[data-example="${id}"]`)),
  );
  for (const [index, example] of examples.entries()) {
    await example.button('Edit').click();
    await example.replaceCode(`const same = ${index};\nconsole.log(same satisfies ${index});`);
  }
  for (const [index, example] of examples.entries()) {
    await expect(example.lines).toHaveText([String(index)]);
    await expect(example.status).toContainText('No type errors');
  }
});

test('a file under lib/ replaces that source of the library', async ({ page }) => {
  const { lines, status } = await openProject(page, {
    'main.ts': "import { added } from 'heddle/svg';\nconsole.log(added);",
    'lib/view/svg/index.ts': "export const added = 'from my copy';",
  });
  await expect(lines).toHaveText(['from my copy']);
  await expect(status).toContainText('No type errors');
});

for (const [part, pattern, message] of [
  ['wasm', /\.wasm$/, 'The bundler did not load'],
  ['bundler’s worker', /bundler\.worker/, 'The bundler did not load'],
  ['type checker', /ts\.worker/, 'The type checker did not load'],
  ['editor', /set-up-monaco.*\.js/, 'The full editor did not load'],
  ['library', /data\/sandbox/, 'The bundler did not load'],
]) {
  test(`when the ${part} fails to load, there is a message and Retry`, async ({ page, context }) => {
    await context.route(pattern, (route) => route.abort());
    const { lines, status, button } = await openProject(page, "console.log('ran');");
    await expect(page.getByText(message)).toBeVisible();
    await context.unroute(pattern);
    await button('Retry').click();
    await (/editor|type/.test(part)
      ? expect(status).toContainText('No type errors')
      : expect(lines).toHaveText(['ran']));
  });
}

test('an example runs before the wasm has come, and the wait shows progress', async ({ page, context }) => {
  await context.route(/\.wasm$/, () => {});
  await page.goto('playground/?example=hello');
  await expect(partsOf(page).preview.getByRole('heading')).toHaveText('Hello, Heddle');
  await expect(page.getByRole('progressbar', { name: 'Loading the bundler' })).toBeVisible();

  await context.route(/data\/sandbox/, (route) => route.abort());
  await page.goto('docs/getting-started/');
  const example = page.locator('[data-example="hello"]');
  await example.scrollIntoViewIfNeeded();
  await expect(example).toContainText('The preview did not load');
  await context.unroute(/data\/sandbox/);
  await example.getByRole('button', { name: 'Retry' }).click();
  await expect(partsOf(page, example).preview.getByRole('heading')).toHaveText('Hello, Heddle');
});

test.describe('on a phone', () => {
  const { defaultBrowserType: _, ...phone } = devices['Pixel 7'];
  test.use(phone);

  test('a type error is listed under the field, and leads to its line', async ({ page }) => {
    await page.goto('docs/queries/');
    const example = page.locator('[data-example="query-checklist"]');
    await example.getByRole('button', { name: 'Edit' }).tap();
    const field = example.getByRole('textbox');
    const text = await field.inputValue();
    await field.fill(text.replace(':checked', ':chekced'));
    const list = example.getByRole('status', { name: 'Type errors' });
    await expect(list).toContainText('chekced');
    await list.getByRole('listitem').first().tap();
    await expect(field).toBeFocused();
    const after = await field.evaluate(({ value, selectionStart }) => value.slice(selectionStart));
    expect(after).toMatch(/^.*:chekced/);
    await partsOf(page, example).status.scrollIntoViewIfNeeded();
    await expect(example.getByText('Compiler')).toBeInViewport({ ratio: 1 });
    await field.fill(text);
    await expect(partsOf(page, example).status).toContainText('No type errors');
    await expect(list).toHaveCount(0);
  });

  test('the editor is the system’s text field, and the result is a tap away', async ({ page }) => {
    const { preview, button } = await openProject(page, '');
    await page.getByRole('textbox', { name: 'Code of main.ts' }).fill("document.body.append('tapped');");
    await button('Result').tap();
    await expect(preview.getByText('tapped')).toBeVisible();
    await expect(page.locator('.monaco-editor')).toHaveCount(0);
  });
});
