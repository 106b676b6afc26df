import { inject, onTestFinished, vi } from 'vitest';
import { type Child, mount } from '../index.ts';

/** Whether the suite runs against the minified production build, which has no warnings. */
export const isProduction = inject('production') === true;

/** What an error's message holds: its `words`, or in the production build its code and details. */
export const saying = (words: string, code: string) => (isProduction ? `Heddle error ${code}` : words);

/** An empty element in the document, removed when the test ends. */
export function container() {
  const box = document.body.appendChild(document.createElement('div'));
  onTestFinished(() => box.remove());
  return box;
}

/** Mounts `child` in a new container for the length of the test. */
export function stage(child: Child, box = container()) {
  const root = mount(child, box);
  onTestFinished(() => root.unmount());
  return {
    box,
    root,
    update: root.update,
    html: () => box.innerHTML,
    one: (selector) => box.querySelector(selector),
    all: (selector) => [...box.querySelectorAll(selector)],
  };
}

/** The DOM changes that `change` makes under `node`. A move counts as one removal and one addition. */
export function mutations(node, change) {
  const observer = new MutationObserver(() => {});
  observer.observe(node, { subtree: true, childList: true, attributes: true, characterData: true });
  change();
  const records = observer.takeRecords();
  observer.disconnect();
  return {
    records,
    added: records.flatMap((record) => [...record.addedNodes]),
    removed: records.flatMap((record) => [...record.removedNodes]),
  };
}

/** Collects `console.warn` messages for the length of the test. */
export function warnings() {
  const messages = [];
  const spy = vi.spyOn(console, 'warn').mockImplementation((message) => messages.push(message));
  onTestFinished(() => spy.mockRestore());
  return messages;
}

/** Resolves after the timers that are already set with no delay. */
export const nextTask = () => new Promise((resolve) => setTimeout(resolve));
