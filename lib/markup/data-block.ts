import { escapeRawText } from './escape.ts';

/** Whether a `script` of this type holds text in which `\u003c` is no escape, as a template does. */
export function isDataType(type: string | undefined): boolean {
  return (
    !!type?.trim() && !/(java|ecma|j|live)script|json|^\s*(module|importmap|speculationrules)\s*$/i.test(type)
  );
}

/**
 * The text of such a script as it is. Nothing can be escaped there, so what could end the element, or one
 * around it, is an error. With `everyTag`, so is what could start a tag. Unless `checked`, it is escaped anyway.
 */
export function dataBlockText(text: string, everyTag: boolean, checked: boolean): string {
  const risky = everyTag
    ? /<[a-z/!?]|\0/i
    : /<\/(script|noscript|iframe|noembed|noframes|xmp)|<!--[\s\S]*<script|\0/i;
  const [found] = risky.exec(text) ?? [];
  if (found === undefined) return text;
  if (!checked) return escapeRawText('script', text, everyTag);
  throw new Error(
    `A <script> that holds data cannot contain ${JSON.stringify(found.slice(0, 40))}, and has no way to escape it. Use a <template>, or JSON.`,
  );
}
