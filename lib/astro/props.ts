import type { Child } from 'heddle/view';
import type { Props } from '../view/vnode.ts';

/** Any component, as far as `comp` needs to know. Astro has checked its props. */
export type AnyComponent = (props: Props) => Child;

/** The HTML of each slot, by name. On the server these are Astro's own string objects. */
export type Slots = Readonly<Record<string, { toString(): string }>>;

const camelCase = (name: string) => name.replace(/[-_]([a-z])/g, (_, letter: string) => letter.toUpperCase());

/** The props that stand for some slots: the default slot is `children`, and each other goes by its name. */
export function slotProps(slots: Slots, nodeFor: (html: string, name: string) => Child): Props {
  return Object.fromEntries(
    Object.entries(slots).map(([name, html]) => {
      const node = nodeFor(`${html}`, name);
      return name === 'default' ? ['children', [node]] : [camelCase(name), node];
    }),
  );
}
