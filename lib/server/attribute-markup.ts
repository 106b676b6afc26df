import type { AttributeRule } from '../markup/attribute-rules.ts';
import { escapeAttribute } from '../markup/escape.ts';
import type { Slot } from '../view/render/mounted.ts';
import { staticText } from '../view/render/static-attributes.ts';

/** Whether an entry bears on another, or on the parser, so that it cannot be written by itself. */
export function isTangled({ name, kind, target }: AttributeRule): boolean {
  if (kind === 'handler') return false;
  return name !== target || name === 'encoding' || name.startsWith('data-heddle');
}

/** Whether an entry needs a script, and so a mark in a page that resumes. */
export const isLive = ({ kind }: AttributeRule) => kind === 'handler' || kind === 'ref';

/** An entry as it stands in a start tag, with its leading space, or nothing if it is left out. */
export function attributeMarkup(rule: AttributeRule, value: unknown, tag: string, around: Slot): string {
  const text = value == null ? null : staticText(rule, value, tag, around);
  return text === null ? '' : ` ${rule.target}="${escapeAttribute(text)}"`;
}
