import type { GlobalSvgAttributes } from './svg.ts';

type ReactEvent =
  | 'Abort'
  | 'AnimationEnd'
  | 'AnimationIteration'
  | 'AnimationStart'
  | 'AuxClick'
  | 'BeforeInput'
  | 'BeforeToggle'
  | 'Blur'
  | 'Cancel'
  | 'CanPlay'
  | 'CanPlayThrough'
  | 'Change'
  | 'Click'
  | 'Close'
  | 'CompositionEnd'
  | 'CompositionStart'
  | 'CompositionUpdate'
  | 'ContextMenu'
  | 'Copy'
  | 'Cut'
  | 'DoubleClick'
  | 'Drag'
  | 'DragEnd'
  | 'DragEnter'
  | 'DragLeave'
  | 'DragOver'
  | 'DragStart'
  | 'Drop'
  | 'DurationChange'
  | 'Emptied'
  | 'Ended'
  | 'Error'
  | 'Focus'
  | 'FocusIn'
  | 'FocusOut'
  | 'GotPointerCapture'
  | 'Input'
  | 'Invalid'
  | 'KeyDown'
  | 'KeyPress'
  | 'KeyUp'
  | 'Load'
  | 'LoadedData'
  | 'LoadedMetadata'
  | 'LoadStart'
  | 'LostPointerCapture'
  | 'MouseDown'
  | 'MouseEnter'
  | 'MouseLeave'
  | 'MouseMove'
  | 'MouseOut'
  | 'MouseOver'
  | 'MouseUp'
  | 'Paste'
  | 'Pause'
  | 'Play'
  | 'Playing'
  | 'PointerCancel'
  | 'PointerDown'
  | 'PointerEnter'
  | 'PointerLeave'
  | 'PointerMove'
  | 'PointerOut'
  | 'PointerOver'
  | 'PointerUp'
  | 'Progress'
  | 'RateChange'
  | 'Reset'
  | 'Resize'
  | 'Scroll'
  | 'ScrollEnd'
  | 'Seeked'
  | 'Seeking'
  | 'Select'
  | 'Stalled'
  | 'Submit'
  | 'Suspend'
  | 'TimeUpdate'
  | 'Toggle'
  | 'TouchCancel'
  | 'TouchEnd'
  | 'TouchMove'
  | 'TouchStart'
  | 'TransitionCancel'
  | 'TransitionEnd'
  | 'TransitionRun'
  | 'TransitionStart'
  | 'VolumeChange'
  | 'Waiting'
  | 'Wheel';

/** The attributes that differ from Heddle's only by their capitals. */
type ReactAttribute =
  | 'accessKey'
  | 'allowFullScreen'
  | 'autoCapitalize'
  | 'autoComplete'
  | 'autoCorrect'
  | 'autoFocus'
  | 'autoPlay'
  | 'charSet'
  | 'closedBy'
  | 'colSpan'
  | 'commandFor'
  | 'contentEditable'
  | 'controlsList'
  | 'crossOrigin'
  | 'dateTime'
  | 'dirName'
  | 'disablePictureInPicture'
  | 'disableRemotePlayback'
  | 'encType'
  | 'enterKeyHint'
  | 'exportParts'
  | 'fetchPriority'
  | 'formAction'
  | 'formEncType'
  | 'formMethod'
  | 'formNoValidate'
  | 'formTarget'
  | 'hrefLang'
  | 'imageSizes'
  | 'imageSrcSet'
  | 'inputMode'
  | 'isMap'
  | 'itemID'
  | 'itemProp'
  | 'itemRef'
  | 'itemScope'
  | 'itemType'
  | 'maxLength'
  | 'minLength'
  | 'noModule'
  | 'noValidate'
  | 'playsInline'
  | 'popoverTarget'
  | 'popoverTargetAction'
  | 'readOnly'
  | 'referrerPolicy'
  | 'rowSpan'
  | 'spellCheck'
  | 'srcDoc'
  | 'srcLang'
  | 'srcSet'
  | 'tabIndex'
  | 'useMap';

type Separated =
  | Extract<keyof GlobalSvgAttributes, `${string}${'-' | ':'}${string}`>
  | 'accept-charset'
  | 'http-equiv'
  | 'xlink:href'
  | 'xmlns:xlink';

type CamelCase<Name> = Name extends `${infer Head}-${infer Tail}` | `${infer Head}:${infer Tail}`
  ? `${Head}${Capitalize<CamelCase<Tail>>}`
  : Name;

type EventName<Name extends string> = Name extends 'DoubleClick' ? 'dblclick' : Lowercase<Name>;

type Advice<Name extends string> = `Heddle spells this ${Name}`;

/** React's names that are too far from Heddle's for TypeScript to ask "Did you mean…". None of them works. */
interface FarNames {
  /** @deprecated Write `class`. */
  className?: Advice<'class'>;
  /** @deprecated Write `for`. */
  htmlFor?: Advice<'for'>;
  /** @deprecated Write `attr:value`. */
  defaultValue?: Advice<'attr:value'>;
  /** @deprecated Write `attr:checked`. */
  defaultChecked?: Advice<'attr:checked'>;
  /** @deprecated Write `ondblclick`. */
  onDoubleClick?: Advice<'ondblclick'>;
  /** @deprecated Pass `raw(html)` as a child. */
  dangerouslySetInnerHTML?: 'Heddle takes HTML as a child: raw(html)';
}

/** How React's events start, so that the pattern below spares `on:myCapture` and `onLostPointerCapture`. */
type Initial =
  'A' | 'B' | 'C' | 'D' | 'E' | 'F' | 'I' | 'K' | 'Load' | 'M' | 'P' | 'R' | 'S' | 'T' | 'V' | 'W';

/**
 * Puts Heddle's name into the error for one of React's, in JSX. A union such as {@link Advised} would not
 * do there: a tag that may be any of n would have 2ⁿ kinds of attributes.
 */
export interface ReactNames extends FarNames {
  /** A pattern, because editors would suggest a list of names. */
  [capture: `on${Initial}${string}Capture`]:
    | Advice<'oncapture: and the event in lower case, as in oncapture:click'>
    | undefined;
}

/**
 * Puts Heddle's name into the error for one of React's, in a call. No value has this type: in a union with
 * a tag's attributes it only changes what is said of a name that an object literal may not have. Among the
 * attributes themselves, these names would clash with the props of a component that extends or spreads them.
 */
interface CallAdvice extends Required<FarNames>, CaptureHandlers {
  /** Editors suggest no names from a type that has a signature. */
  new (nothing: never): never;
  onChange: Advice<'oninput (for every edit) or onchange (for a finished one)'>;
  onGotPointerCapture: Advice<'ongotpointercapture'>;
  onLostPointerCapture: Advice<'onlostpointercapture'>;
  /** Keeps `keyof` this type short, which TypeScript multiplies by that of the attributes. */
  [capture: `on${string}Capture`]: string;
}

type CaptureHandlers = { [Name in ReactEvent as `on${Name}Capture`]: Advice<`oncapture:${EventName<Name>}`> };

type NearNames = { [Name in ReactAttribute]: Advice<Lowercase<Name>> } & {
  [Name in Separated as CamelCase<Name>]: Advice<Name>;
} & {
  [Name in Exclude<ReactEvent, 'Change' | 'DoubleClick'> as `on${Name}`]: Advice<`on${Lowercase<Name>}`>;
};

/** The advice for an argument that may also be a child, where TypeScript never asks "Did you mean…". */
export interface ReactSpellings extends CallAdvice, NearNames {}

/** `Attributes` with the advice. Both members have the attributes, so TypeScript still asks "Did you mean…". */
export type Advised<Attributes> = Attributes | (Attributes & CallAdvice);
