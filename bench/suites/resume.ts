import { openPage, pageWith, withBrowser } from '../harness/browser.ts';
import { bundle, type Contender } from '../harness/bundle.ts';
import { withRunners } from '../harness/processes.ts';
import { best, type Findings, type Measure, type Target } from '../harness/results.ts';
import { interleave, Samples } from '../harness/samples.ts';
import { gzipped } from './size.ts';

const [BOOT, PREACT] = ['Heddle, boot', 'Preact, hydrate'];
const CONTENDERS: Contender[] = [
  { name: BOOT, file: 'work/resume/heddle-boot.ts' },
  { name: 'Heddle, hydrate', file: 'work/resume/heddle-hydrate.ts' },
  { name: PREACT, file: 'peers/resume/preact.tsx' },
  { name: 'Heddle, boot, shared selection', file: 'work/resume/heddle-boot-shared.ts', compiled: true },
  { name: 'Preact, shared selection', file: 'peers/resume/preact-shared.ts' },
];
const SIZES = [
  { id: 'small', title: '1,000 rows', count: 1000, rounds: 21 },
  { id: 'large', title: '10,000 rows', count: 10_000, rounds: 7 },
];

/** Runs in the page: starts it, and selects a row. */
async function startAndClick() {
  const time = async (work: () => void) => {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 50)));
    const start = performance.now();
    work();
    // A render that was put off to a microtask counts too.
    await Promise.resolve();
    return performance.now() - start;
  };
  const link = document.querySelector('tr:nth-child(2) a') as HTMLElement;
  const start = await time(Reflect.get(window, 'start'));
  const click = await time(() => link.click());
  const selected = [...document.querySelectorAll('.danger')].map((row) => row.textContent);
  if (selected.length !== 1 || !link.isConnected)
    throw new Error('The click did not select its row in place.');
  return { start, click, result: `${selected} in ${document.querySelector('table')?.textContent}` };
}

/** Making a served table interactive, with each row a component, in a new process each time. */
export async function resume(): Promise<Findings> {
  const samples = new Samples(CONTENDERS);
  const measures: Record<string, Measure> = {};
  const targets: Target[] = [];
  for (const { id, title, count, rounds } of SIZES) {
    const pages = await withRunners(CONTENDERS, 'work/resume/drive.ts', (runners) =>
      Promise.all(
        CONTENDERS.map(async ({ name, file, compiled }, index) => ({
          name,
          html: pageWith(`${(await runners[index]?.run(count))?.result}`),
          script: await bundle(
            `import { start } from './${file}'; window.start = start;`,
            'browser',
            compiled,
          ),
        })),
      ),
    );
    for (const { name, html, script } of id === 'small' ? pages : []) {
      samples.add('html', name, gzipped(html));
      samples.add('script', name, gzipped(script));
    }
    await withBrowser((browser) =>
      interleave(pages, rounds, async ({ name, html, script }) => {
        const page = await openPage(browser, html, script);
        const { start, click, result } = await page.evaluate(startAndClick);
        await page.close();
        samples.check(`the first click in ${title}`, name, result);
        samples.add(`${id} start`, name, start);
        samples.add(`${id} click`, name, click);
        samples.add(id, name, start + click);
      }),
    );
    const both = samples.measure(id, `The start and the first click, ${title}`, 'ms');
    measures[id] = both;
    measures[`${id} start`] = samples.measure(`${id} start`, `The start, ${title}`, 'ms');
    measures[`${id} click`] = samples.measure(`${id} click`, `The first click, ${title}`, 'ms');
    targets.push({
      title: `Boot and first click, ${title}: time over Preact’s hydrate and first click`,
      value: best(both, [BOOT]) / best(both, [PREACT]),
      bound: 'at most',
      limit: 0.3,
    });
  }
  measures.html = samples.measure('html', 'The page of 1,000 rows with its data, gzipped', 'KB');
  const script = samples.measure('script', 'The script, gzipped', 'KB');
  targets.push({
    title: 'Size of the script of a page of components',
    value: best(script, [BOOT]),
    bound: 'at most',
    limit: 16,
    unit: 'KB',
  });
  return { measures: { ...measures, script }, targets };
}
