import { type Child, mount, type Root } from 'heddle/view';
import { onTestFinished } from 'vitest';

/** Mounts a view until the end of the current test. */
export function render(view: Child): Root {
  const root = mount(view, document.body);
  onTestFinished(() => root.unmount());
  return root;
}
