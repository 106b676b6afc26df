import { errorTexts } from './error-texts.ts';
import { hasMode } from './mode.ts';

declare const process: { env: { NODE_ENV?: string } };

type Details = { [Code in keyof typeof errorTexts]: Parameters<(typeof errorTexts)[Code]> };

/** Production empties this function, so a bundler drops its call and the texts. */
function fullText<Code extends keyof Details>(code: Code, details: Details[Code]): string | undefined {
  if (/* @__PURE__ */ hasMode() && process.env.NODE_ENV !== 'production') {
    const texts: { [Each in keyof Details]: (...details: Details[Each]) => string } = errorTexts;
    return texts[code](...details);
  }
}

/** The message for an error: a sentence in development, and in production its code and details. */
export function explain<Code extends keyof Details>(code: Code, ...details: Details[Code]): string {
  return fullText(code, details) ?? [`Heddle error ${code}`, ...details].join(' | ');
}
