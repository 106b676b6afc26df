import { test as base, expect } from '@playwright/test';

export { expect };

/** The key and the text of the bundled library, once a page has cached it. */
let library;

async function takeLibrary() {
  const cache = await caches.open('heddle-library');
  const [request] = await cache.keys();
  return request && [request.url, await (await cache.match(request)).text()];
}

async function putLibrary([key, text]) {
  if (window !== top || !location.pathname.includes('/playground/')) return;
  if (!(await caches.has('heddle-library')))
    await (await caches.open('heddle-library')).put(key, new Response(text));
}

/** A test that also fails if the site's own code throws, or if a request leaves the site. */
export const test = base.extend({
  // Starting the editor's type checker is a third of what a playground test costs, so some go without.
  typeChecker: [true, { option: true }],
  // So is bundling the library. One test in each worker does that, and later ones find it in the browser's cache.
  warmLibrary: [true, { option: true }],
  page: async ({ page, context, typeChecker, warmLibrary }, use) => {
    if (warmLibrary && library) await context.addInitScript(putLibrary, library);
    if (!typeChecker) await context.route(/ts\.worker/, () => {});
    const faults = [];
    page.on('pageerror', (error) => faults.push(`${error.message}\n${error.stack}`));
    page.on('request', (request) => {
      const { protocol, hostname } = new URL(request.url());
      if (protocol.startsWith('http') && hostname !== 'localhost') faults.push(`Request to ${request.url()}`);
    });
    await use(page);
    if (warmLibrary) library ??= await page.evaluate(takeLibrary).catch(() => undefined);
    expect(faults).toEqual([]);
  },
});
