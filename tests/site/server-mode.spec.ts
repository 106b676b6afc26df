import { openProject, partsOf } from './playground-page.ts';
import { expect, test } from './site-test.ts';

test.use({ typeChecker: false });

test('server.ts runs with no DOM, its HTML becomes the page, and its errors lead to their line', async ({
  page,
}) => {
  const { preview, lines, log, tab, replaceCode } = await openProject(page, {
    'main.ts': "console.log(document.querySelector('h1').textContent);",
    'server.ts': `import { success } from 'heddle/signal';
      console.log(success(typeof document));
      export default async () => '<!DOCTYPE html><body class="sent"><h1>From afar</h1>';`,
  });
  await expect(preview.locator('body.sent h1')).toHaveText('From afar');
  await expect(lines).toHaveText(["{ ok: true, value: 'undefined' }", 'From afar']);
  await page.getByRole('button', { name: /^HTML sent/ }).click();
  await expect(page.getByRole('region', { name: 'HTML sent' })).toContainText('<body class="sent">');

  await page.getByRole('button', { name: 'Console', exact: true }).click();
  await tab('server.ts').click();
  await replaceCode('\nexport default document.title;');
  await expect(log.locator('.uncaught')).toContainText(/document is not defined.*server\.ts:2/);
  await replaceCode('export default 1;');
  await expect(log.locator('.uncaught')).toContainText('must be the HTML');
});

test('a gateway of server.ts serves a second window on demand, and gets its job back when that closes', async ({
  page,
}) => {
  const { lines, log, tab, replaceCode } = await openProject(page, {
    'shop.ts': `import { json } from 'heddle/pubsub';
      const entry = { ...json(), local: { to: 'jobs' }, amqp: { exchange: '', routingKey: 'jobs' } };
      export const shop = { publishers: { job: entry }, subscribers: { jobs: entry } };`,
    'main.ts': `import { Remote } from 'heddle/pubsub/remote';
      import { shop } from './shop.ts';
      const bus = new Remote(shop, { url: '/bus' });
      bus.errors.handle(({ code }) => console.log(code));
      bus.subscribers.jobs.subscribe(({ content }) => console.log(content.value));`,
    'server.ts': `import { Gateway } from 'heddle/pubsub/gateway';
      import { Local } from 'heddle/pubsub/local';
      import { shop } from './shop.ts';
      const bus = new Local(shop);
      bus.activity.handle(({ type }) => type === 'requeued' && console.log(type));
      bus.publishers.job.publish('soup');
      export const gateway = new Gateway(bus, {
        authenticate: ({ headers }) => headers.cookie,
        subscribers: { jobs: { allow: (user) => user === 'window=2' } },
      });`,
  });
  const two = page.getByRole('switch', { name: 'Two windows' });
  await expect(lines).toHaveText(['access-refused']);
  await two.check();
  await expect(log.locator('.second .values')).toHaveText(['soup']);
  await two.uncheck();
  await expect(lines).toHaveText(['access-refused', 'soup', 'requeued']);
  await expect(page.locator('iframe[title="Second window"]')).toHaveCount(0);

  await tab('server.ts').click();
  await replaceCode("import { Amqp } from 'heddle/pubsub/amqp'; new Amqp({}, { url: 'amqp://127.0.0.1' });");
  await expect(log.locator('.uncaught')).toContainText('Amqp needs Node');
  await expect(two).toHaveCount(0);
});

test('a stand-in runs in its file’s place, and server.ts gets each window’s request', async ({ page }) => {
  const { preview } = await openProject(page, {
    'main.ts': '',
    'word.ts': "export { hostname as word } from 'node:os';",
    'word.playground.ts': "export const word = () => 'Pretend';",
    'server.ts': `import { word } from './word.ts';
      export default (path, { headers }) => ({ html: '<h1>' + [word(), path, headers.get('cookie')], status: 404 });`,
  });
  await expect(preview.getByRole('heading')).toHaveText('Pretend,/,window=1');
});

test('a server with only a gateway has index.html as its page', async ({ page }) => {
  const { preview } = await openProject(page, {
    'main.ts': '',
    'index.html': '<h1>My own</h1>',
    'server.ts': `import { Gateway } from 'heddle/pubsub/gateway';
      import { Local } from 'heddle/pubsub/local';
      export const gateway = new Gateway(new Local({ publishers: {} }), { authenticate: () => 'guest' });`,
  });
  await expect(preview.getByRole('heading')).toHaveText('My own');
});

test('the gateway’s example says in the page that an order is not confirmed after 30 seconds offline', async ({
  page,
}) => {
  await page.clock.install();
  await page.route(/set-up-monaco/, () => {});
  await page.goto('playground/?example=gateway-orders');
  const { preview, log } = partsOf(page);
  const offline = page.getByRole('group', { name: 'Window 1' }).getByRole('switch', { name: 'Offline' });
  await expect(preview.getByRole('status')).toHaveText('connected');
  await offline.check();
  await expect(preview.getByRole('status')).toHaveText('reconnecting');
  await preview.getByRole('button', { name: 'Pie' }).click();
  await expect(preview.getByRole('alert')).toHaveCount(0);

  await page.clock.fastForward(30_000);
  // Much less than the 30 seconds in which the real clock would get there too.
  await expect(preview.getByRole('alert')).toHaveText('Pie was not confirmed.', { timeout: 15_000 });
  // Lines arrive in order, so once this one shows, so has any error before it.
  await preview.locator('html').evaluate(() => console.log('end of check'));
  await expect(log).toContainText('end of check');
  await expect(log.locator('.line:is(.uncaught, .error, .warn)')).toHaveText([]);
});
