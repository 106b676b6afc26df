import { isAttributeName, isUrlAttribute } from './attributes.ts';
import { memoize } from './memoize.ts';

/**
 * What the name of an entry among an element's attributes decides. The renderer, the server and the
 * compiler all read it from here, and each has one `switch` over the kinds.
 *
 * | Name | Kind | Target |
 * |---|---|---|
 * | `key`, `children` (which JSX leaves there) | `nothing` | |
 * | `ref`, `class`, `style` | The same word | |
 * | `onclick`, `on:Exact`, `oncapture:click`, `onpassive:wheel`, `oncapturepassive:wheel` | `handler` | The event |
 * | `prop:name` | `property` | The property |
 * | `href`, `src` and their kin, with `attr:` or without | `url` | The attribute |
 * | Any other name that can be written into a tag, with `attr:` or without | `text` | The attribute |
 * | The rest | `refused` | |
 *
 * `leave` is text like any other, unless {@link isLeave} says otherwise.
 */
export interface AttributeRule {
  readonly name: string;
  readonly kind: 'nothing' | 'ref' | 'class' | 'style' | 'handler' | 'property' | 'url' | 'text' | 'refused';
  readonly target: string;
  /** For a handler that has any, the options of its listener. */
  readonly options: { capture: boolean; passive?: true } | undefined;
}

/** Whether an entry is the function that animates an element's removal. */
export const isLeave = (name: string, value: unknown): boolean =>
  name === 'leave' && typeof value === 'function';

function kindOf(name: string, prefix: string, target: string): AttributeRule['kind'] {
  if (name === 'key' || name === 'children') return 'nothing';
  if (name === 'ref' || name === 'class' || name === 'style') return name;
  if (prefix.startsWith('on')) return 'handler';
  if (prefix === 'prop:') return 'property';
  if (!isAttributeName(target)) return 'refused';
  return isUrlAttribute(target) ? 'url' : 'text';
}

/** The rule for a name. */
export const ruleFor = /* @__PURE__ */ memoize((name): AttributeRule => {
  const [prefix = '', capture, passive] = /^(?:attr|prop|on(capture)?(passive)?):|^on/.exec(name) ?? [];
  const target = name.slice(prefix.length);
  return {
    name,
    kind: kindOf(name, prefix, target),
    target: prefix === 'on' ? target.toLowerCase() : target,
    // Without `passive`, the browser's default for the event holds.
    options: passive ? { capture: !!capture, passive: true } : capture ? { capture: true } : undefined,
  };
});
