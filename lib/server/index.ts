export { type RenderOptions, type RenderToStringOptions, renderToString } from './render-to-string.ts';
export { type SerializeOptions, serialize } from './serialize.ts';
