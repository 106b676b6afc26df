import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { devices } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { readSteps } from '../../site/build/tutorial-steps.ts';
import { partsOf } from './playground-page.ts';
import { expect, test } from './site-test.ts';

const verdictOf = (page) => page.getByRole('status', { name: 'Result of the check' });

// The touch editor, because it loads at once and no check depends on the editor.
const { defaultBrowserType: _, ...phone } = devices['Pixel 7'];
test.use(phone);

test('each step’s start fails its check, and its solution passes', async ({ page }) => {
  test.slow();
  await page.goto('tutorial/');
  const { button, preview } = partsOf(page);
  const steps = readSteps();
  for (const [index, { id }] of steps.entries()) {
    await expect(page).toHaveURL(new RegExp(`#${id}$`));
    await button('Check').click();
    await expect(verdictOf(page).locator('.unmet'), id).toBeVisible();
    await expect(verdictOf(page), id).not.toContainText(/threw|not build|not finish/);
    await button('Solution').click();
    await button('Check').click();
    await expect(verdictOf(page), id).toContainText('That works');
    if (index < steps.length - 1) await page.getByRole('link', { name: 'Next step' }).click();
  }
  await expect(page.locator('.steps .done')).toHaveCount(steps.length);
  await page.getByRole('tablist', { name: 'Files' }).scrollIntoViewIfNeeded();
  await expect(page.getByRole('tab', { name: 'contract.ts' })).toBeInViewport({ ratio: 0.95 });

  const board = page.frameLocator('iframe[title="Second window"]');
  await preview.getByRole('button', { name: '+ Udon' }).click();
  await expect(preview.getByRole('status')).toHaveText('Your number is 1.');
  await board.getByRole('listitem').filter({ hasText: 'Udon' }).getByRole('button').click();
  for (const window of [preview, board])
    await expect(window.locator('#tally')).toHaveText('1 served, last: Udon');

  const [download] = await Promise.all([page.waitForEvent('download'), button('Download').click()]);
  const zip = unzipSync(readFileSync(await download.path()));
  expect(strFromU8(zip['src/contract.ts'])).toBe(steps.at(-1).solution['contract.ts']);
  expect(JSON.parse(strFromU8(zip['package.json'])).scripts).toHaveProperty('start');
});

test('in each step with two windows, a new dish is in view on the board at every width', async ({ page }) => {
  await page.route(/set-up-monaco/, () => {});
  const { preview, button } = partsOf(page);
  const board = page.frameLocator('iframe[title="Second window"]');
  const isInView = (card) => {
    const { top, bottom } = card.getBoundingClientRect();
    return top >= 0 && bottom <= innerHeight;
  };
  for (const step of ['gateway', 'broadcast', 'calls', 'take-home']) {
    await page.goto(`tutorial/#${step}`);
    await expect(page.locator('.lesson.current')).toHaveAttribute('data-step', step);
    // Until these two steps are solved, no order reaches the board.
    if (step === 'gateway' || step === 'calls') await button('Solution').click();
    for (const [dish, width, height] of [
      ['Tea', 1440, 900],
      ['Rice', 1280, 720],
      ['Udon', 390, 844],
    ]) {
      await page.setViewportSize({ width, height });
      await preview.getByRole('button', { name: `+ ${dish}` }).click();
      const card = board.getByRole('listitem').filter({ hasText: dish });
      expect(await card.evaluate(isInView), `${step} at ${width} px`).toBe(true);
    }
  }
});

test('a check goes by behaviour, and code, hints and progress are kept', async ({ page, context }) => {
  const requests = [];
  context.on('request', (request) => requests.push(request.url()));
  await page.goto('tutorial/');
  const { button, preview } = partsOf(page);
  const editor = page.getByRole('textbox', { name: 'Code of main.ts' });
  await expect(preview.getByText('Nothing here yet')).toBeVisible();
  await expect(editor).toBeVisible();
  expect(requests.join('\n')).not.toMatch(/\.wasm|bundler\.worker/);

  await button('Hint').click();
  await expect(page.getByText('instead of p.')).toBeVisible();

  await editor.fill("// h1('Order board')");
  await button('Check').click();
  await expect(verdictOf(page)).toContainText('There is no h1');
  const own = "document.body.innerHTML = '<h1>Order ' + 'board</h1>';";
  await editor.fill(own);
  await button('Check').click();
  await expect(verdictOf(page)).toContainText('That works');

  await button('Solution').click();
  await expect(editor).toHaveValue(/mount/);
  await button('Undo').click();
  await page.reload();
  await expect(editor).toHaveValue(own);
  await expect(page.locator('.steps .done')).toHaveText(['1']);

  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await button('Share').click();
  await expect(page.getByText('Link copied')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await button('Open in playground').click();
  await expect(page).toHaveURL(link);
  await expect(editor).toHaveValue(own);

  await page.goto('playground/');
  await expect(page.locator('.notice')).toContainText('This is a copy');
  await editor.fill('// in the playground');
  await page.goto('tutorial/#vnode');
  await expect(editor).toHaveValue(own);
  await button('Start over').click();
  await page.reload();
  await expect(editor).toHaveValue(/Nothing here yet/);
});

test('stored progress opens at the first step that is not done, with its draft', async ({ page }) => {
  const files = ['site/tutorial/fixtures/progress-v1.json', 'site/playground/project/fixtures/draft-v1.json'];
  await page.goto('docs/credits/');
  for (const file of files)
    await page.evaluate((json) => Object.assign(localStorage, JSON.parse(json)), readFileSync(file, 'utf8'));
  await page.goto('tutorial/');
  await expect(page.getByRole('heading', { level: 2 })).toHaveText('A list from data');
  await expect(partsOf(page).lines).toHaveText(['naïve 🧵']);

  const ids = readSteps().map(({ id }) => id);
  await page.evaluate(
    (done) => {
      for (const id of done) localStorage[`heddle:tutorial:${id}`] = '{"version":1,"done":true}';
    },
    ids.slice(0, ids.indexOf('resume') + 1),
  );
  await page.goto('tutorial/');
  await expect(page.getByRole('heading', { level: 2 })).toHaveText('Shared state');
  await expect(page.locator('.steps .done')).toHaveCount(12);
});

test('drafts from when the tutorial’s contract was written by hand open whole, and run or name the upgrade step', async ({
  page,
}) => {
  const stored = JSON.parse(readFileSync('site/tutorial/fixtures/hand-written-contract-v1.json', 'utf8'));
  await page.goto('docs/credits/');
  await page.evaluate((entries) => void Object.assign(localStorage, entries), stored);
  const { preview, log, tab } = partsOf(page);
  for (const step of ['subscribe', 'gateway', 'broadcast', 'take-home']) {
    const { draft } = JSON.parse(stored[`heddle:tutorial:${step}`]);
    const { files } = JSON.parse(stored[`heddle:draft:${draft}`]);
    await page.goto(`tutorial/#${step}`);
    await expect(page.locator('.lesson.current')).toHaveAttribute('data-step', step);
    await expect(page.getByRole('tablist', { name: 'Files' }).getByRole('tab')).toHaveCount(
      Object.keys(files).length,
    );
    for (const [name, text] of Object.entries(files)) {
      await tab(name).dispatchEvent('click');
      await expect(page.getByRole('textbox', { name: `Code of ${name}` })).toHaveValue(text);
    }
    // These two give a gateway no schema, which it now refuses.
    if (step === 'gateway' || step === 'broadcast') {
      await expect(log).toContainText('Use json(schema), or set checksItself: true');
      continue;
    }
    await preview.getByRole('button', { name: '+ Rice' }).click();
    const board = step === 'subscribe' ? preview : page.frameLocator('iframe[title="Second window"]');
    await expect(board.getByRole('listitem').filter({ hasText: 'Rice' })).toBeAttached();
    await expect(log.locator('.line:is(.uncaught, .error)')).toHaveText([]);
  }
});

test.describe('in a narrow window', () => {
  test.use({ viewport: { width: 360, height: 700 }, hasTouch: false, isMobile: false });

  test('the code can be scrolled by keyboard while the editor loads', async ({ page }) => {
    await page.route(/set-up-monaco/, () => {});
    await page.goto('tutorial/');
    await expect(page.locator('.editor-waiting')).toBeVisible();
    const { violations, passes } = await new AxeBuilder({ page })
      .setLegacyMode()
      .options({ iframes: false })
      .withRules('scrollable-region-focusable')
      .analyze();
    expect([violations.length, passes.length]).toEqual([0, 1]);
  });
});
