// The renderer that Astro loads on the server. Vite runs this file itself and leaves the library to Node, so
// only an import by the package's name reaches the copy that the components use.
import { renderToString, renderToStringAsync } from 'heddle/server';
import { Component, comp, css, raw, text } from 'heddle/view';
import { type Statics, withDefaults } from '../view/component/instance.ts';
import type { Props } from '../view/vnode.ts';
import { fillSlots, islandSlot } from './island-slots.ts';
import { type AnyComponent, type Slots, slotProps } from './props.ts';

/** Says whether a `client:` directive is on the component. */
interface Metadata {
  hydrate?: string | undefined;
}

interface Renderer {
  name: string;
  options?: unknown;
  ssr: { check(this: Context, type: unknown, props: Props, slots: Slots, metadata?: Metadata): unknown };
}

interface Context {
  result: { renderers: Renderer[] };
  options?: unknown;
}

type Render = ((props: Props) => unknown) & Statics & { styles?: unknown };

/** The functions that have been seen to give Heddle's nodes. */
const known = new WeakSet<object>();

/** What a function returns when it is called as a component. That is not rendered. */
function outputOf(render: Render, props: Props): unknown {
  let output: unknown;
  const Trial = () => {
    // React logs an error when a component with hooks is called by anyone else.
    const { error } = console;
    console.error = () => {};
    try {
      output = render(withDefaults(render, props));
    } finally {
      console.error = error;
    }
    // Another renderer's async component, whose failure is for that renderer to report.
    if (output instanceof Promise) output.catch(() => {});
    return null;
  };
  renderToString(comp(Trial));
  return output;
}

/** The values in some output, out of their lists, and without the text and blanks that any framework has. */
function nodesIn(output: unknown): unknown[] {
  if (Object(output) !== output) return [];
  return Symbol.iterator in (output as object) ? [...(output as unknown[])].flatMap(nodesIn) : [output];
}

async function check(this: Context, type: unknown, props: Props, slots: Slots, metadata?: Metadata) {
  if (typeof type !== 'function') return false;
  if (type.prototype?.render) return type.prototype instanceof Component;
  const render = type as Render;
  if (known.has(render) || render.styles instanceof css``.constructor) return true;

  // Nothing on a function says whose it is, so only its output can.
  const nodes = nodesIn(outputOf(render, { ...props, ...slotProps(slots, raw) }));
  if (nodes.length > 0) {
    const isOurs = nodes.some((node) => node instanceof text('').constructor || node instanceof Component);
    if (isOurs) known.add(render);
    return isOurs;
  }
  // It shows only text or nothing, and is ours unless one of the renderers still to be asked knows it.
  const { result } = this;
  const later = result.renderers.slice(result.renderers.findIndex(({ name }) => name === 'heddle') + 1);
  for (const { ssr, options } of later) {
    const ask = async () => ssr.check.call({ result, options }, type, props, slots, metadata);
    if (await ask().catch(() => false)) return false;
  }
  return true;
}

async function renderToStaticMarkup(type: AnyComponent, props: Props, slots: Slots, metadata?: Metadata) {
  const isIsland = !!metadata?.hydrate;
  const view = comp(type, { ...props, ...slotProps(slots, isIsland ? islandSlot : raw) });
  const html = await renderToStringAsync(view, { marks: isIsland, results: isIsland });
  return { html: isIsland ? fillSlots(html, slots) : html };
}

export default { name: 'heddle', check, renderToStaticMarkup, supportsAstroStaticSlot: true };
