// Pictures examples for the gallery, in both themes, from the built site: those whose pictures are missing or
// out of date, or those whose ids are given, or with --all every one.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync, writeFileSync } from 'node:fs';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { chromium, expect, type Page } from '@playwright/test';
import { type Example, exampleIds, pageOfExample, readExample } from '../site/build/examples.ts';
import {
  digestPath,
  PREVIEW_STYLES,
  pictureDigest,
  picturePath,
  stalePictures,
  THEMES,
} from '../site/build/pictures.ts';
import { findChromium } from './find-chromium.ts';
import { base, port } from './hosting.ts';

/** The size of a picture, in CSS pixels. */
const [WIDTH, HEIGHT] = [400, 220];

/** Two windows need a wider screen, so their picture shows more of it. */
const zoomOf = ({ windows }: Example) => (windows ? 2.25 : 1);

/** The result takes the room that it needs, and the code fills the rest. */
const STYLE = `
  .example.with-windows { width: calc(100vw - 32px); max-width: none }
  .example .example-body { height: 60rem !important }
  .example .console-drawer, .example .console { height: auto !important }
  .example :is(.pane-title, .file-bar, .copy, .sent) { display: none !important }
  .example .console:has(.sent) { border: 0 }
  .example .console-lines { padding-block: 6px }
  .example .example-source { display: block }
  .example pre { padding-block: 10px; font-size: 11px; line-height: 17px }`;

const OLD_BUILD = 'It has changed since the site was built. Run `npm run build` first.';

/** Run in the frame: how tall a preview must be to show all that is in it. */
function contentHeight(): number {
  const isFixed = (part: Element) => getComputedStyle(part).position === 'fixed' && part.checkVisibility();
  // The preview's address bar is in a shadow root.
  const all = [...document.querySelectorAll('*')].flatMap((part) => [
    part,
    ...(part.shadowRoot?.children ?? []),
  ]);
  if (all.some(isFixed)) return Number.POSITIVE_INFINITY;
  const parts = [document.body, ...document.body.querySelectorAll('*')];
  return Math.max(
    ...parts.map((part) => part.getBoundingClientRect().bottom + (part === document.body ? 0 : 16)),
  );
}

/** Run on a code block: imports say little about an example. */
function dropImports(code: Element): void {
  const last = [...code.children].findLast((line) => /^(import .*|\} from .*)';$/.test(line.textContent));
  if (!last) return;
  while (last.previousSibling) last.previousSibling.remove();
  last.remove();
  while (code.firstChild?.textContent?.trim() === '') code.firstChild.remove();
}

async function takePictures(page: Page, source: Example): Promise<void> {
  const { id, files, height } = source;
  const digest = pictureDigest(source);
  await page.goto(`http://localhost:${port}${base}${pageOfExample(id)}`);
  const example = page.locator(`[data-example="${id}"]`);
  const built = await example.evaluate(async ({ dataset }) => (await fetch(dataset.url ?? '')).json());
  const isRestyled = PREVIEW_STYLES.some(
    (path) => statSync(path).mtimeMs > statSync('dist/index.html').mtimeMs,
  );
  if (isRestyled || !isDeepStrictEqual(built.files, files)) throw new Error(OLD_BUILD);
  const result = example.locator('.example-result');
  await result.evaluate((element) => element.scrollIntoView({ block: 'center' }));

  // In use, it makes a better picture than at its first moment.
  const { default: check, pose = check } = await import(`../content/examples/${id}/example.check.ts`);
  const preview = example.frameLocator('iframe[title="Preview"]');
  const log = example.getByRole('log', { includeHidden: true });
  await pose({ page, preview, log, expect: expect.configure({ timeout: 30_000 }) });

  await page.mouse.move(0, 0);
  const needed = await preview.locator('html').evaluate(contentHeight);
  // A sliver of code is not worth showing.
  const zoom = zoomOf(source);
  const fitted = zoom > 1 || needed > HEIGHT - 40 ? Math.max(height, HEIGHT + 2) : needed;
  await page.addStyleTag({
    content: `${STYLE} .example:not(.console-only) .preview { height: ${fitted}px }`,
  });
  await example.locator('.example-source code').first().evaluate(dropImports);

  const session = await page.context().newCDPSession(page);
  for (const theme of THEMES) {
    await page.emulateMedia({ colorScheme: theme });
    await expect(preview.locator('html')).toHaveAttribute('data-theme', theme);
    const { x, y } = await result.evaluate(async (element) => {
      element.scrollIntoView({ block: 'start' });
      for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
      const { left, top } = element.getBoundingClientRect();
      return { x: left + scrollX, y: top + scrollY + 2 };
    });
    const clip = { x, y, width: WIDTH * zoom, height: HEIGHT * zoom, scale: zoom > 1 ? 1 : 1.5 };
    const { data } = await session.send('Page.captureScreenshot', { format: 'webp', quality: 70, clip });
    writeFileSync(picturePath(id, theme), Buffer.from(data, 'base64'));
  }
  writeFileSync(digestPath(id), `${digest}\n`);
}

const { values, positionals } = parseArgs({ options: { all: { type: 'boolean' } }, allowPositionals: true });
const ids = values.all ? exampleIds() : positionals.length > 0 ? positionals : stalePictures();
const examples = ids.map(readExample);
if (examples.length === 0) {
  console.log('Every picture is up to date.');
  process.exit();
}

const server = spawn(process.execPath, ['scripts/serve.ts'], { stdio: ['ignore', 'pipe', 'inherit'] });
await Promise.race([once(server.stdout, 'data'), once(server, 'exit').then(() => process.exit(1))]);
const browser = await chromium.launch({
  executablePath: await findChromium(),
  args: ['--disable-site-isolation-trials', '--disable-gpu'],
});

try {
  for (const example of examples) {
    const page = await browser.newPage({
      viewport: { width: WIDTH * zoomOf(example) + 34, height: 900 },
      serviceWorkers: 'block',
    });
    try {
      await takePictures(page, example);
      console.log(example.id);
    } catch (error) {
      console.error(`No picture of ${example.id}. ${error instanceof Error ? error.message : error}`);
      process.exitCode = 1;
    }
    await page.close();
  }
} finally {
  await browser.close();
  server.kill();
}
