import { globSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { exampleIds, pageOfExample } from '../../site/build/examples.ts';
import { decodeShareLink } from '../../site/playground/project/share-link.ts';
import { linkTo, partsOf } from './playground-page.ts';
import { expect, test } from './site-test.ts';

test('code shows its types on hover, and copies as it was written', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto('docs/pubsub/');
  const block = page.locator('article > .copyable').first();
  await block.scrollIntoViewIfNeeded();
  await expect(async () => {
    await block.hover({ position: { x: 4, y: 4 } });
    await block.getByText('order', { exact: true }).first().hover();
    await expect(page.getByRole('tooltip')).toContainText(/order: \{\s*id: number/, {
      timeout: 3000,
    });
  }).toPass();
  await block.getByRole('button', { name: 'Copy the code' }).click();
  const [, written] = /```ts\n(.*?)\n```/s.exec(readFileSync('content/docs/pubsub.mdx', 'utf8'));
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(written);
});

test('the guides and the reference lead to each other', async ({ page }) => {
  await page.goto('docs/elements/');
  await page.locator('.see-also').getByRole('link', { name: 'SFunc', exact: true }).click();
  await expect(page).toHaveURL(/reference\/resume\/#SFunc$/);
  await expect(page.locator('[id="SFunc.of"] + .signature + p')).toContainText('Refers to a method');
  await expect(page.locator('article').getByRole('link', { name: 'Element classes' }).first()).toBeVisible();
});

test('each name in the reference links or is explained, inherited members included', async ({ page }) => {
  await page.goto('reference/pubsub/local/');
  await expect(page.locator('#Local ~ .given').first()).toContainText(/has shop.*const shop = definePubSub/s);
  await page.locator('#Local ~ .see-also').getByRole('link', { name: 'publishers' }).first().click();
  await expect(page.locator(':target')).toHaveText('publishers');
  await expect(page.locator(':target + .signature + p')).toContainText(/publisher/i);

  await page.goto('reference/emitter/');
  await page.locator('[id="EventEmitter.on"] + .signature').getByRole('link', { name: 'Knowing' }).click();
  await expect(page.locator(':target + .signature')).toContainText(/(type|interface) Knowing/);
});

test('no page of the reference has an id twice', () => {
  const pages = globSync('dist/reference/**/index.html');
  expect(pages.length).toBeGreaterThan(10);
  for (const path of pages) {
    const ids = readFileSync(path, 'utf8').match(/(?<=<\w+ (?:[^<>]* )?id=")[^"]+/g);
    expect(
      ids.filter((id, index) => ids.indexOf(id) !== index),
      path,
    ).toEqual([]);
  }
});

test('an example that logs leaves room to read its code', async ({ page }) => {
  for (const width of [1280, 390]) {
    await page.setViewportSize({ width, height: 720 });
    await page.goto(pageOfExample('macro-class'));
    const example = page.locator('[data-example="macro-class"]');
    await example.scrollIntoViewIfNeeded();
    await expect(example.getByRole('log').getByRole('listitem').first()).toBeVisible();
    expect((await example.getByRole('tabpanel').boundingBox()).height).toBeGreaterThanOrEqual(190);
  }
});

test.describe(() => {
  test.use({ typeChecker: false });

  test('each code block that links to the playground runs there without an error', async ({ page }) => {
    const links = globSync('dist/docs/*/index.html').flatMap((path) =>
      Array.from(
        readFileSync(path, 'utf8').matchAll(/class="open-block[^>]*#(v1\.[\w-]+)/g),
        ([, fragment]) => ({
          path,
          files: decodeShareLink(`#${fragment}`).value.files,
        }),
      ),
    );
    expect(links.length).toBeGreaterThan(20);

    await page.goto('docs/components/');
    await page.locator('.open-block').first().click();
    const { preview, log } = partsOf(page);
    await expect(preview.getByRole('button').first()).toBeVisible();

    for (const [index, { path, files }] of links.entries()) {
      const [[name, text]] = Object.entries(files);
      await page.goto(linkTo({ [name]: `${text}console.log('end of block ${index}');` }));
      await expect(log, `${path}\n${text}`).toContainText(`end of block ${index}`);
      await expect(log.locator('.line.uncaught'), `${path}\n${text}`).toHaveCount(0);
    }
  });
});

test('previews and consoles shift no layout as they start', async ({ page }) => {
  for (const path of ['./', 'docs/elements/', 'docs/signals/']) {
    const { promise: measured, resolve: release } = Promise.withResolvers();
    await page.route(/data\/example-/, (route) => measured.then(() => route.continue()));
    await page.goto(path);
    await page.evaluate(() => document.fonts.ready);
    const heights = () =>
      page.locator('[data-example]').evaluateAll((all) => all.map((each) => each.offsetHeight));
    const before = await heights();
    release();
    for (const example of await page.locator('[data-example]').all()) {
      await example.scrollIntoViewIfNeeded();
      await expect(example.locator('iframe[title="Preview"]')).toBeAttached();
    }
    expect(await heights(), path).toEqual(before);
    await page.unrouteAll();
  }
});

test('a result is in view with its code, and a console that opens moves nothing around it', async ({
  page,
}) => {
  for (const [width, height] of [
    [1440, 900],
    [390, 740],
  ]) {
    await page.setViewportSize({ width, height });
    await page.goto(pageOfExample('view-capture'));
    const example = page.locator('[data-example="view-capture"]');
    await example.evaluate((element) => element.scrollIntoView());
    const frame = example.frameLocator('iframe[title="Preview"]').locator('html');
    await expect(frame).toBeAttached();
    await page.evaluate(() => document.fonts.ready);
    const [result, code] = [example.locator('.example-result'), example.locator('.example-code')];
    for (const part of [result, code]) await expect(part).toBeInViewport({ ratio: 0.99 });
    const [shown, source] = [await result.boundingBox(), await code.boundingBox()];
    if (width > 1000) expect(shown.x).toBeGreaterThanOrEqual(source.x + source.width);
    else expect(shown.y + shown.height).toBeLessThanOrEqual(source.y);

    const before = await example.boundingBox();
    await expect(example.locator('.console-drawer')).toBeHidden();
    await frame.evaluate(() => console.log('a line'));
    await expect(example.getByRole('log').getByText('a line')).toBeInViewport();
    expect(await example.boundingBox()).toEqual(before);
  }
});

test('a docs page’s scripts are at most 25 KB gzipped, its examples’ own code aside', async ({ page }) => {
  const sizes = [];
  page.on('response', (response) => {
    if (response.request().resourceType() === 'script' && response.url().startsWith('http'))
      sizes.push(response.body().then((body) => gzipSync(body).length));
  });
  await page.goto('docs/getting-started/');
  await expect(page.locator('iframe[title="Preview"]').first()).toBeAttached();
  const total = (await Promise.all(sizes)).reduce((sum, size) => sum + size);
  console.log(`A docs page's scripts: ${total} bytes gzipped.`);
  expect(total).toBeLessThanOrEqual(25_000);
});

test('the gallery leads with its best, and shows each example once, in the theme', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto('examples/');
  await expect(page.locator('main section').first()).toContainText(/Featured\s*The kitchen.*Cells/s);
  await expect(page.locator('.cards img:visible')).toHaveCount(exampleIds().length);
  await expect(page.locator('.cards img:visible').first()).toHaveAttribute('src', /dark/);
  const width = () =>
    page
      .locator('.cards img:visible')
      .first()
      .evaluate((picture) => picture.naturalWidth);
  await expect.poll(width).toBeGreaterThanOrEqual(600);
});

test('on paper, an example shows all its files and no controls', async ({ page }) => {
  await page.goto('docs/getting-started/');
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('tabpanel', { name: 'counter.ts' })).toBeVisible();
  await expect(page.getByRole('button')).toHaveCount(0);
});
