import { test } from 'vitest';
import { COUNTER } from './component-cases.ts';
import { expect, open } from './dev-server.ts';

const STYLED = COUNTER.replace('state =', 'static styles = css`:scope { top: 1px; left: 1px }`; state =');

const RESUMED = {
  'counter.ts': `${STYLED} register({ Counter_ID: Counter });`,
  'app.ts': `
    import { Counter } from './counter';
    const Note = () => i('note');
    export class App extends Component {
      state = { from: typeof document };
      render() { return div(this.state.from, comp(Note), input(), p(comp(Counter)), b(comp(Counter))); }
    }
    register({ App_ID: App });`,
  'server.ts': `import { App } from './app'; export const render = () => serialize(['top ', comp(App)]);`,
  'main.ts': `import './app'; boot();`,
};

const LAZY = {
  'counter.ts': `${STYLED} export default Counter;`,
  'server.ts': `import { Counter } from './counter'; register({ Counter_ID: Counter }); export const render = () => serialize(comp(Counter));`,
  'main.ts': `registerLazy({ Counter_ID: () => import('./counter') }); boot();`,
};

const NEW_FIELD = ["'count '", 'this.word', 'state =', "word = 'now '; state ="];

export function serverCases() {
  test('swaps components that are awake and asleep, and reloads for what only the server runs', async () => {
    const app = await open(RESUMED);
    await app.click('p button');
    await app.page.locator('input').fill('typed');
    app.edit('counter.ts', ...NEW_FIELD, 'top: 1px; left: 1px', 'top: 2px', '+ 1', '+ 5');
    await app.shows('top undefinednotenow 1now 0');
    await expect(app.page.locator('b button')).toHaveCSS('top', '2px');
    await expect(app.page.locator('b button')).toHaveCSS('left', 'auto');
    await app.click('b button');
    app.edit('app.ts', "'note'", "'memo'");
    await app.shows('top undefinedmemonow 1now 5');
    await expect(app.page.locator('input')).toHaveValue('typed');

    app.edit('server.ts', 'top', 'head');
    await app.shows('head undefinedmemonow 0now 0', 1);
    expect(app.errors).toEqual([]);
  });

  test('reloads for a constructor that only the server has run', async () => {
    const app = await open(RESUMED);
    app.edit(
      'app.ts',
      'render()',
      "constructor(props) { super(props); this.state = { from: 'made' }; } render()",
    );
    await app.shows('top madenotecount 0count 0', 1);
  });

  test('starts a @client method once, and reloads for an edit of it or of the document', async () => {
    const app = await open({
      ...RESUMED,
      'app.ts': `
        export class App extends Component {
          state = { log: '' };
          @client start() { this.setState({ log: this.state.log + 'one' }); }
          render() { return p('v1', this.state.log); }
        }
        export const Page = () => html(body('first', comp(App)));
        register({ App_ID: App });`,
      'server.ts': `import { Page } from './app'; export const render = () => serialize(comp(Page));`,
    });
    await app.shows('firstv1one');
    app.edit('app.ts', 'v1', 'v2');
    await app.shows('firstv2one');
    app.edit('app.ts', "'one'", "'two'");
    await app.shows('firstv2two', 1);
    app.edit('app.ts', 'first', 'second');
    await app.shows('secondv2two', 2);
  });

  test('swaps a lazy class before and after its code has been fetched', async () => {
    const app = await open(LAZY);
    app.edit('counter.ts', ...NEW_FIELD, 'top: 1px', 'top: 2px');
    await app.shows('now 0');
    await expect(app.page.locator('button')).toHaveCSS('top', '2px');
    await app.click();
    app.edit('counter.ts', "'now '", "'then '", '+ 1', '+ 5');
    await app.shows('then 1');
    await app.click();
    await app.shows('then 6');
    expect(app.errors).toEqual([]);
  });

  test('recovers from a syntax error in a lazy class that has not been fetched', async () => {
    const app = await open(LAZY);
    app.edit('counter.ts', "'count '", '+*');
    await expect.poll(() => app.errors.join()).toContain('did not load');
    app.edit('counter.ts', '+*', "'now '");
    await expect(app.view).toHaveText('now 0');
  });

  test('swaps a component that was hydrated', async () => {
    const app = await open({
      'app.ts': STYLED,
      'server.ts': `import { Counter } from './app'; export const render = () => renderToString(comp(Counter));`,
      'main.ts': `import { Counter } from './app'; hydrate(comp(Counter), '#app');`,
    });
    await app.click();
    app.edit('app.ts', "'count '", "'now '", 'top: 1px', 'top: 2px');
    await app.shows('now 1');
    await expect(app.page.locator('button')).toHaveCSS('top', '2px');
  });
}
