import { div, type HtmlAttributes, input, select } from 'heddle/html';
import { circle } from 'heddle/svg';
import { type Child, el } from 'heddle/view';
import { expectTypeOf } from 'vitest';

// Capturing and passive handlers
input({
  'oncapture:keydown': (event) => expectTypeOf(event.key).toBeString(),
  'onpassive:wheel': (event) => expectTypeOf(event.currentTarget.valueAsNumber).toBeNumber(),
  'oncapturepassive:touchstart': (event: TouchEvent) => event.touches,
  'oncapture:Picked': (event: CustomEvent<number>) => event.detail,
  'onpassive:other': (event) => expectTypeOf(event.detail).toBeUnknown(),
  'oncapture:focusin': false,
});
circle({ 'oncapture:click': (event) => event.currentTarget.r });
el('x-list', { 'oncapture:click': (event) => expectTypeOf(event.clientX).toBeNumber() });
<input
  oncapture:keydown={(event) => expectTypeOf(event.key + event.currentTarget.value).toBeString()}
  oncapturepassive:Picked={(event) => expectTypeOf(event.detail).toBeUnknown()}
/>;
// @ts-expect-error wrong event
div({ 'oncapture:click': (event: KeyboardEvent) => event.key });
// @ts-expect-error a string is no handler
div({ 'onpassive:other': 'go()' });

// Iterables
declare const nodes: Map<string, Child>;
declare const iterable: Iterable<Child>;
function* rows() {
  yield div();
  yield ['a', new Set([1])];
}
div(new Set(['a']), nodes.values(), rows(), iterable);
<div>{rows()}</div>;
// @ts-expect-error a map would show its keys
div(nodes);
// @ts-expect-error data is no child
div(null, new Set([{ id: 1 }]));
// @ts-expect-error a promise is no child
div(Promise.resolve('a'));
// @ts-expect-error a date is no child
div(new Date());
// @ts-expect-error a DOM node is no child, even an iterable one
div(null, document.createElement('form'));

// A select's first values
select({ 'attr:value': ['a', 1] as const, multiple: true });
el('select', { 'attr:value': 'a' });
<select attr:value={['a']} />;
// @ts-expect-error only a select takes a list
input({ 'attr:value': ['a'] });

// React's names stay free for custom elements and for a wrapper's own props
declare global {
  interface HTMLElementTagNameMap {
    'x-field': HTMLElement & { defaultValue: number };
  }
}
el('x-list', { defaultValue: 'a', onChange: () => {} });
el('x-field', { defaultValue: 1 });
<x-list defaultValue="a" />;
<x-field defaultValue={1} />;
<div on:screenCapture={() => {}} />;
interface FieldProps extends HtmlAttributes<'input'> {
  defaultValue?: string;
  onChange?(text: string): void;
}
export const Field = (props: FieldProps) => [input(props), el('input', { ...props, id: 'a' })];
