import { comp, mount } from 'heddle/view';
import { partOf } from '../../scripts/part-of.ts';
import { moveAlongTabs } from '../../scripts/tab-keys.ts';
import { Preview } from '../runner/preview.ts';
import { type ExampleData, fetchData } from '../site-data.ts';
import { ConsolePanel } from './console-panel.ts';
import type { InlineEditor } from './inline-editor.ts';
import { PreviewStatus } from './preview-status.ts';

/** Brings the markup of Example.astro to life. Its preview starts when it comes near the screen. */
export function startLiveExample(element: HTMLElement): void {
  const load = () => fetchData<ExampleData>(element.dataset.url ?? '');
  const previewHost = partOf(element, 'div.preview');
  const preview = new Preview(previewHost);
  const drawer = new ConsolePanel({ log: preview.log });
  mount(drawer, partOf(element, 'div.console-drawer'));
  // It then stays open, or it would blink at each run of an edit.
  preview.log.changed.handle(() => {
    if (preview.log.lines.length > 0) element.classList.add('has-logged');
  });
  const showBroker = async () => {
    const { BrokerPanel } = await import('./panels/broker-panel.ts');
    drawer.update({
      ...drawer.props,
      panels: { Broker: () => comp(BrokerPanel, { preview }) },
      initial: 'Broker',
    });
  };
  let editor: InlineEditor | undefined;

  const run = () =>
    editor?.run() ??
    load().then(
      ({ app }) => preview.run(app),
      () => preview.fail(),
    );
  mount(comp(PreviewStatus, { preview, run }), previewHost);

  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      // Without its panel the example still runs.
      if (element.classList.contains('with-broker')) showBroker().catch(() => {});
      if (preview.state === 'empty') void run();
    },
    { rootMargin: '300px' },
  );
  observer.observe(element);

  const tabs = [...element.querySelectorAll<HTMLElement>('[role="tab"]')];
  const panels = element.querySelectorAll('div[role="tabpanel"]');
  let active = 0;
  partOf(element, 'div[role="tablist"]').addEventListener('keydown', moveAlongTabs);
  const choose = (chosen: number) => {
    active = chosen;
    for (const [index, tab] of tabs.entries()) {
      tab.ariaSelected = String(index === active);
      tab.tabIndex = index === active ? 0 : -1;
      panels[index]?.toggleAttribute('hidden', index !== active);
    }
  };
  for (const [index, tab] of tabs.entries()) tab.addEventListener('click', () => choose(index));

  const edit = partOf(element, 'button.edit');
  const failure = partOf(element, 'p.edit-failure');
  edit.addEventListener('click', async () => {
    if (edit.ariaBusy) return;
    edit.ariaBusy = 'true';
    try {
      const [{ InlineEditor }, data] = await Promise.all([import('./inline-editor.ts'), load()]);
      editor ??= new InlineEditor(element, data, preview, drawer);
      editor.edit(tabs[active]?.dataset.file);
      failure.hidden = true;
    } catch {
      failure.hidden = false;
    }
    edit.ariaBusy = null;
  });
}
