import { expect, test } from 'vitest';
import { loadableCss, setProjectFiles } from './project-files.ts';

test('a url() in CSS becomes its file, unless it is in a string or a comment', () => {
  setProjectFiles({ assets: { 'a.svg': '<svg/>' }, scripts: {} }, {});
  const text = String.raw`/* url(a.svg) */ p { content: "\"url(a.svg)" '\'url(a.svg)' "\\"; `;
  expect(loadableCss(`${text}mask: url(a.svg) }`)).toBe(
    `${text}mask: url("data:image/svg+xml;base64,${btoa('<svg/>')}") }`,
  );
});
