import type { ClassValue } from '../../markup/class-text.ts';
import type { Key } from '../vnode.ts';
import type { AriaAttributes } from './aria.ts';

/** Every attribute may be left out, or be `null` or `undefined`, which mean the same. */
export type Optional<T> = { [Name in keyof T]?: T[Name] | null | undefined };

/** A number, or its text. */
export type Numeric = number | `${number}`;

/** A boolean that HTML spells out as a word. */
export type Booleanish = boolean | 'true' | 'false';

/** Suggests some words in an editor, and still takes any text. */
export type Suggest<Words extends string> = Words | (string & {});

/** Gets an element once it is in the DOM. A function that it returns is called when the element goes. */
export type Ref<E = Element> = (element: E) => unknown;

type CssName = {
  [Name in keyof CSSStyleDeclaration]: CSSStyleDeclaration[Name] extends string ? Name : never;
}[Exclude<keyof CSSStyleDeclaration, number | symbol | 'cssText' | 'cssFloat'>];

type CssValue = string | number | false | null | undefined;

/** Inline styles: CSS text, or a map with `camelCase`, `kebab-case` or `--custom` names. */
export type StyleValue =
  | string
  | ({ readonly [Name in CssName]?: CssValue } & { readonly [hyphenated: `${string}-${string}`]: CssValue });

/** Events that TypeScript's own map lacks, or has only in some versions. */
interface MoreEvents {
  focusin: FocusEvent;
  focusout: FocusEvent;
  compositionstart: CompositionEvent;
  compositionupdate: CompositionEvent;
  compositionend: CompositionEvent;
}

/** What stands before an event's exact name to listen in the capture phase, passively, or both. */
type OptionPrefix = 'oncapture:' | 'onpassive:' | 'oncapturepassive:';

/** `onclick`, `oncapture:click` and the like, with the event's type and `currentTarget` as the element. */
export type Handlers<E, Events = HTMLElementEventMap & MoreEvents> = {
  [Type in keyof Events & string as `${'on' | OptionPrefix}${Type}`]?:
    | ((event: Events[Type] & { readonly currentTarget: E }) => void)
    | false
    | null
    | undefined;
};

/** A method's parameter is compared both ways, which lets a handler name the event type it expects. */
type CustomHandler = { handle(event: Event & { readonly detail?: unknown }): void }['handle'];

type Primitive = string | number | bigint | boolean | null | undefined;

/** What elements of every namespace take. `List` is what `attr:` takes besides single values. */
export interface SharedAttributes<E, List = never> extends Optional<AriaAttributes> {
  /** Tells this element from its siblings when a list changes. */
  key?: Key | null | undefined;
  /** Gets the element once it is in the DOM, and may return a clean-up. */
  ref?: Ref<E> | false | null | undefined;
  /** Called when the element is removed. It stays in the page, inert, until the promise that this gives settles. */
  leave?: ((element: E) => unknown) | false | null | undefined;
  /** A string, a map of booleans, or an array of these. */
  class?: ClassValue;
  /** CSS text, or a map of properties. Numbers get no unit. */
  style?: StyleValue | false | null | undefined;
  id?: string | null | undefined;
  lang?: string | null | undefined;
  nonce?: string | null | undefined;
  part?: string | null | undefined;
  slot?: string | null | undefined;
  tabindex?: Numeric | null | undefined;
  autofocus?: boolean | null | undefined;
  [data: `data-${string}`]: Primitive;
  [exactEvent: `on:${string}`]: CustomHandler | false | null | undefined;
  [eventWithOptions: `${OptionPrefix}${string}`]: CustomHandler | false | null | undefined;
  [attribute: `attr:${string}`]: Primitive | URL | List;
  [property: `prop:${string}`]: unknown;
}
