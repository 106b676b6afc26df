import { createRouter } from '@nanostores/router';
import { body, head, html, title } from 'heddle/html';
import { serializeAsync } from 'heddle/server';
import { comp } from 'heddle/view';
import { App } from './app.ts';
import { routes, titleOf } from './routes.ts';

export default (url: string) => {
  // A router for this request alone.
  const router = createRouter(routes);
  router.open(url);
  const page = router.get();

  return serializeAsync(
    html({ lang: 'en' }, head(title(titleOf(page))), body(comp(App, { page }))),
  );
};
