import { expect, test } from 'vitest';
import { changeTags, startTag } from './change-tags.ts';
import { findTags } from './find-tags.ts';

const sourcesIn = (html) => findTags(html).flatMap(({ attributes }) => attributes.src ?? []);
const withSource = (html, src) =>
  changeTags({ html, tags: findTags(html) }, (tag) => startTag(tag, { src, async: undefined }) + tag.content);

test.each([
  ['a comment', '<!-- <img src=no> -->'],
  ['a comment with another ending', '<!-- <img src=no> --!>'],
  ['an empty comment', '<!-->'],
  ['a processing instruction', '<?xml <img src=no>'],
  ['a script', `<script>'<img src=no>'</SCRIPT >`],
  ['a script in a comment in a script', '<script><!--<script></script><img src=no>--></script>'],
  ['a style', '<style>/* <img src=no> */</style>'],
  ['a textarea', '<textarea><img src=no><!--</textarea>'],
  ['a title', '<title><img src=no></title>'],
  ['a noscript', '<noscript><img src=no></noscript>'],
  ['an iframe', '<iframe><img src=no></iframe>'],
  ['an xmp', '<xmp><img src=no></xmp>'],
  ['an attribute', `<p title="<img src=no>" lang='><img src=no>'>`],
  ['an attribute with a quote in the middle', '<p title=a="b>'],
  ['an end tag', '</p title="<img src=no>">'],
  ['CDATA in SVG', '<svg><![CDATA[ > <img src=no> ]]></svg>'],
  ['an empty title in SVG', '<svg><title/></svg>'],
])('%s hides what is in it, and nothing after it', (_, html) => {
  expect(sourcesIn(`${html}<img src="yes">`)).toEqual(['yes']);
});

test('attributes are read in every spelling, and the first of a name counts', () => {
  const [tag] = findTags(`<img SRC=caf&eacute;&#x2f;b.png alt = 'it"s' title="a &amp; b" hidden src="late">`);
  expect(tag.attributes).toEqual({ src: 'café/b.png', alt: 'it"s', title: 'a & b', hidden: '' });
});

test('tags come once each, in the order of the text, wherever the parser puts them', () => {
  const html = '<table><tr><td src=1></tr><img src=2></table><p><b src=3><p>again<template><img src=4>';
  expect(sourcesIn(html)).toEqual(['1', '2', '3', '4']);
});

test('a script has its text as written, and is inert in a template that is no shadow root', () => {
  const html = `<script>a\r\n&amp;</script><template><script>b</script></template>
    <p><template shadowrootmode=open><script>c</script></template><script>d`;
  expect(findTags(html).map(({ content, isInert }) => [content, isInert])).toEqual([
    ['a\r\n&amp;', false],
    ['b', true],
    ['c', false],
    ['d', false],
  ]);
});

test('a changed attribute stays text, and the rest of the page stays as written', () => {
  expect(withSource("<pre>\n\n</pre><img alt='&copy; src=x&#13;' src=a async><P>", '"&')).toBe(
    `<pre>\n\n</pre><img alt="© src=x&#13;" src="&#34;&#38;"><P>`,
  );
});

test.each([
  ['<image xlink:href="a"/>', '<image xlink:href="a" src="b"/>'],
  ['<image href=a />', '<image href="a" src="b"/>'],
  ['<image href=a/>', '<image href="a/" src="b">'],
])('%s in SVG stays as open or closed as it was', (before, after) => {
  expect(withSource(`<svg>${before}`, 'b')).toBe(`<svg>${after}`);
});
