import { readFileSync } from 'node:fs';

const svg = (width) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="1"><symbol id="dot"><rect width="9" height="1"/></symbol></svg>`;
const PNG =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const FONT = 'node_modules/@fontsource-variable/jetbrains-mono/files/jetbrains-mono-greek-wght-normal.woff2';

/** What the projects measure their pages with. */
const MEASURE = `export const $ = (selector) => document.querySelector(selector);
export const style = (selector, name) => getComputedStyle($(selector))[name];
export const widthOf = (image) => image.decode().then(() => image.naturalWidth, () => 'broken');
export const widthAt = (src) => widthOf(Object.assign(new Image(), { src }));
export const background = (selector) => widthAt(/url\\("(.*)"\\)/.exec(style(selector, 'backgroundImage'))[1]);
export const next = (type) => new Promise((resolve) => addEventListener(type, resolve, { once: true }));
export const loaded = next('load');`;

/** Ordinary web code, with what each project logs in the preview and under Vite alike. */
export const WEB_PROJECTS = {
  'a project in the shape of Vite’s': {
    files: {
      'index.html': `<!doctype html>
<html lang="de"><head>
  <link rel="icon" href="/none.svg">
  <link rel="stylesheet" href="/src/linked.css">
  <script>var order = ['inline ' + document.readyState];</script>
  <script src="/classic.js"></script>
  <!-- <script type="module" src="/src/none.ts"></script> -->
  <script type="module">import { word } from './src/word.js'; order.push(word);</script>
</head><body onload="order.push('onload')">
  <img id="tag" src="src/two.svg"> <img id="public" srcset="/three.svg 1x"> <svg><use href="/three.svg#dot"/></svg>
  <p id="linked">a</p> <p id="inline" style="background: url(/three.svg)">b</p> <div id="app"></div>
  <script type="module" src="/src/main.ts"></script>
</body></html>`,
      'public/classic.js': "order.push('classic ' + (document.body === null));",
      'public/three.svg': svg(3),
      'data.json': '{ "a": "é" }',
      'src/two.svg': svg(2),
      'src/one dot.png': PNG,
      'src/font.woff2': `data:font/woff2;base64,${readFileSync(FONT, 'base64')}`,
      'src/linked.css': '@import "./deep/b.css";',
      'src/deep/b.css': '#linked { background: url(../two.svg) } #linked::after { content: "é" }',
      'src/deep/c.css': 'body { order: 5 }',
      'src/imported.css': `@import url("deep/c.css");
@font-face { font-family: Own; src: url(font.woff2) } #app { background: url("./one dot.png") }`,
      'src/a.module.css': '.base { order: 6 } .title { composes: base; z-index: 7 }',
      'src/word.js': "export const word = 'inline module';",
      'src/note.md': '# Note',
      'src/view.jsx': `import styles from './a.module.css';
export const view = <h1 class={styles.title}><img id="made" src="/three.svg" /></h1>;`,
      'src/measure.js': MEASURE,
      'src/main.ts': `import { mount } from 'heddle/view';
import './imported.css';
import { $, background, loaded, style, widthAt, widthOf } from './measure';
import note from './note.md?raw';
import png from './one dot.png';
import two from './two.svg';
import wordUrl from '../data.json?url';
import { view } from './view';

order.push('main ' + document.readyState);
document.addEventListener('DOMContentLoaded', () => order.push('DOMContentLoaded'));
mount(view, $('#app'));
loaded.then(async () => {
  console.log(order.join(', '), document.documentElement.lang, document.compatMode);
  console.log('css', style('body', 'order'), style('h1', 'order'), style('h1', 'zIndex'), getComputedStyle($('#linked'), '::after').content);
  $('h1').insertAdjacentHTML('beforeend', '<img id="markup" src="/src/two.svg">');
  $('h1').style.backgroundImage = 'url(/three.svg)';
  await new Promise((resolve) => setTimeout(resolve));
  console.log('tags', ...(await Promise.all(['#tag', '#public', '#made', '#markup'].map($).map(widthOf))));
  console.log('backgrounds', ...(await Promise.all(['#linked', '#inline', '#app', 'h1'].map(background))));
  console.log('imports', await widthAt(png), await widthAt(two), await widthAt(new URL('./two.svg', import.meta.url).href), note);
  console.log('font', (await document.fonts.load('1em Own', 'α')).length, 'sprite', $('use').getBBox().width);
  for (const input of ['./data.json', new Request('/data.json?v=1'), wordUrl]) {
    const response = await fetch(input);
    console.log('fetch', typeof input, response.status, (await response.json()).a);
  }
  console.log('env', import.meta.env.BASE_URL, import.meta.env.SSR);
});`,
    },
    logs: [
      'inline loading, classic true, inline module, main interactive, DOMContentLoaded, onload de CSS1Compat',
      'css 5 6 7 "é"',
      'tags 2 3 3 2',
      'backgrounds 2 3 1 3',
      'imports 1 2 2 # Note',
      'font 1 sprite 9',
      'fetch string 200 é',
      'fetch object 200 é',
      'fetch string 200 é',
      'env / false',
    ],
  },

  'a router of one’s own, in JavaScript': {
    files: {
      'index.html': '<a id="path" href="team?x=1">a</a> <a id="hash" href="#end">b</a> <p id="end"></p>',
      'measure.js': MEASURE,
      'public/about/list.json': '[1]',
      'main.js': `import { $, loaded, next } from './measure.js';
const where = (name) => console.log(name, location.pathname + window.location.search + location.hash, history.state);
console.log(document.readyState);
loaded.then(async () => {
  await new Promise((resolve) => setTimeout(resolve));
  where('start');
  history.pushState(1, '', '/about/');
  where('pushed');
  console.log('relative', await (await fetch('list.json')).text(), $('#path').pathname, $('#path').origin === location.origin);
  history.pushState(2, '', $('#path').href);
  $('#hash').click();
  await next('hashchange');
  where('clicked');
  console.log('target', $(':target').id);
  location.hash = '/all';
  await next('hashchange');
  where('set');
  history.go(-2);
  await next('popstate');
  where('back');
});`,
    },
    logs: [
      'interactive',
      'start / null',
      'pushed /about/ 1',
      'relative [1] /about/team true',
      'clicked /about/team?x=1#end null',
      'target end',
      'set /about/team?x=1#/all null',
      'back /about/team?x=1 2',
    ],
  },

  'a page with text that looks like tags': {
    files: {
      'index.html': `<!doctype html>
<!-- <head> is below, and <script type="module" src="/main.js"></script> is not needed -->
<html><head>
  <script>var text = '<img src="two.svg">'; <!-- <script> </script><img src="none.svg"> -->
  </script>
</head><body>
  <textarea><img src="two.svg"></textarea> <p title='<img src="two.svg">'>a</p>
  <template><script type="module">console.log('inert');</script></template>
  <svg><title/><image href="two.svg"/><g/></svg> <img src="tw&#111;.svg"> <pre>\n\nb</pre>
</body></html>`,
      'two.svg': svg(2),
      'measure.js': MEASURE,
      'main.js': `import { $, loaded, widthOf } from './measure.js';
loaded.then(async () => {
  console.log(text, $('textarea').value, $('p').title);
  console.log(await widthOf($('img')), $('svg').children.length, $('pre').textContent.length, $('head').firstElementChild.localName !== 'script');
});`,
    },
    logs: [Array(3).fill('<img src="two.svg">').join(' '), '2 3 2 true'],
  },

  'a page from server.ts': {
    files: {
      'a.css': '@import "b.css";',
      'b.css': 'h1 { order: 2 }',
      'a.module.css': '.title { z-index: 3 }',
      'two.svg': svg(2),
      'measure.js': MEASURE,
      'server.ts': `import styles from './a.module.css';
import two from './two.svg';
export default \`<textarea><body><img src="/two.svg"></textarea><link rel="stylesheet" href="/a.css"><h1 class="\${styles.title}"><img src="\${two}"></h1>\`;`,
      'main.ts': `import { $, loaded, style, widthOf } from './measure.js';
import styles from './a.module.css';
addEventListener('DOMContentLoaded', () => console.log('parsed', $('h1').className === styles.title));
loaded.then(async () => console.log(style('h1', 'order'), style('h1', 'zIndex'), await widthOf($('img')), $('textarea').value));`,
    },
    logs: ['parsed true', '2 3 2 <body><img src="/two.svg">'],
  },
};
