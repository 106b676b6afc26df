import type { GlobalHtmlAttributes, OwnHtmlAttributes } from './html.ts';
import type { MathAttributes } from './mathml.ts';
import type { Handlers, Optional, SharedAttributes } from './shared.ts';
import type { GlobalSvgAttributes, OwnSvgAttributes } from './svg.ts';

type Own<Table, Tag> = Tag extends keyof Table ? Optional<Table[Tag]> : unknown;

interface AnyHtmlAttributes<E> extends SharedAttributes<E>, Optional<GlobalHtmlAttributes>, Handlers<E> {}
// `attr:value` takes a list here. One name cannot take more than its pattern does, so every `attr:` does.
interface SelectAttributes<E>
  extends SharedAttributes<E, readonly (string | number)[]>,
    Optional<GlobalHtmlAttributes>,
    Handlers<E> {}
interface AnySvgAttributes<E> extends SharedAttributes<E>, Optional<GlobalSvgAttributes>, Handlers<E> {}
interface AnyMathAttributes
  extends SharedAttributes<MathMLElement>,
    Optional<MathAttributes>,
    Handlers<MathMLElement> {}

type MediaHandlers<Tag> = Tag extends 'video'
  ? Handlers<HTMLVideoElement, Omit<HTMLVideoElementEventMap, keyof HTMLElementEventMap>>
  : unknown;

/** The attributes and handlers of an HTML tag, as in `HtmlAttributes<'input'>`. */
export type HtmlAttributes<Tag extends keyof HTMLElementTagNameMap> = ([Tag] extends ['select']
  ? SelectAttributes<HTMLElementTagNameMap[Tag]>
  : AnyHtmlAttributes<HTMLElementTagNameMap[Tag]>) &
  Own<OwnHtmlAttributes, Tag> &
  MediaHandlers<Tag>;

/** The attributes and handlers of an SVG tag, as in `SvgAttributes<'circle'>`. */
export type SvgAttributes<Tag extends keyof SVGElementTagNameMap> = AnySvgAttributes<
  SVGElementTagNameMap[Tag]
> &
  Own<OwnSvgAttributes, Tag>;

/** An element that TypeScript does not know takes any name; the common ones keep their types. */
export type CustomAttributes<E> = AnyHtmlAttributes<E> & { [name: string]: unknown };

/** A custom element that is listed in `HTMLElementTagNameMap` takes its own properties, typed. */
type ListedAttributes<E> = AnyHtmlAttributes<E> &
  Optional<Omit<E, keyof HTMLElement>> & { [hyphenated: `${string}-${string}`]: unknown };

/** Every tag that TypeScript's DOM types list. */
export type KnownTag =
  keyof HTMLElementTagNameMap | keyof SVGElementTagNameMap | keyof MathMLElementTagNameMap;

/** The attributes and handlers of any tag. For a name that HTML and SVG share, those of HTML. */
export type AttributesOf<Tag extends string> = Tag extends keyof HTMLElementTagNameMap
  ? Tag extends `${string}-${string}`
    ? ListedAttributes<HTMLElementTagNameMap[Tag]>
    : HtmlAttributes<Tag>
  : Tag extends keyof SVGElementTagNameMap
    ? SvgAttributes<Tag>
    : Tag extends keyof MathMLElementTagNameMap
      ? AnyMathAttributes
      : CustomAttributes<HTMLElement>;

type Before<Text extends string, Mark extends string> = Text extends `${infer Head}${Mark}${string}`
  ? Head
  : Text;

/** The tag in selector shorthand: `input` for `input#a.b[type=text]`, and `div` when there is none. */
export type TagOfSelector<Selector extends string> =
  Before<Before<Before<Selector, '['>, '.'>, '#'> extends infer Tag extends string
    ? Tag extends ''
      ? 'div'
      : Tag
    : never;
