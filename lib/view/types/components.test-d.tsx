import { p } from 'heddle/html';
import {
  type Child,
  Component,
  type ComponentType,
  comp,
  handle,
  type PropsOf,
  type VNode,
} from 'heddle/view';
import { expectTypeOf } from 'vitest';

// Children after the props arrive as an array
declare function taking<Children>(): (props: { children: Children }) => Child;
const Shout = taking<string>();
class Whisper extends Component<{ children?: string }> {
  render() {
    return this.props.children;
  }
}

comp(Shout, { children: 'hi' });
new Whisper({ children: 'hi' });
comp(taking<(count: number) => Child>(), { children: (count) => count.toFixed() });
comp(taking<Child>(), null, 'a', 1);
comp(taking<Child[]>(), null, 'a', [p()]);
comp(taking<unknown>(), null, 'a');
comp(taking<string[]>(), null, 'a', ...['b']);
comp(taking<string | string[]>(), null, 'a');
comp(taking<readonly VNode[]>(), null, p(), p());
comp(taking<Iterable<VNode>>(), null, p());
comp(taking<[VNode, string]>(), null, p(), 'a');
comp(taking<[VNode, string]>(), { children: [p(), 'a'] });
// @ts-expect-error an array is no string
comp(Shout, null, 'hi');
// @ts-expect-error an array is no string
comp(Whisper, null, 'hi');
// @ts-expect-error an array is no string
new Whisper({}, 'hi');
// @ts-expect-error an array is no number
comp(taking<number>(), null, 1);
// @ts-expect-error an array is no node
comp(taking<VNode>(), null, p());
// @ts-expect-error an array is no function
comp(taking<() => Child>(), null, () => 'a');
// @ts-expect-error the wrong item
comp(taking<string[]>(), null, 1);
// @ts-expect-error too few for the tuple
comp(taking<[VNode, string]>(), null, p());

// JSX passes a lone child as it is, and several as an array
const Words = taking<string[]>();
<Shout>hi</Shout>;
<Words>a{'b'}</Words>;
// @ts-expect-error several children are no string
<Shout>a{'b'}</Shout>;
// @ts-expect-error a lone child is no array
<Words>a</Words>;

// Code that does not know the component passes on any children
export function wrap<Type extends ComponentType>(type: Type, props: PropsOf<Type>, ...children: Child[]) {
  return [comp(type, props), comp(type, props, 'a'), comp(type, props, ...children)];
}
export abstract class Base<P extends object> extends Component<P> {
  constructor(props: P, ...children: Child[]) {
    super(props, 'first', ...children);
  }
}

// Generic components
interface ListProps<Item> {
  items: Item[];
  row: (item: Item) => Child;
  columns?: { align: 'left' | 'right' }[];
  oninput?: (event: Event) => void;
}
const List = <Item,>(props: ListProps<Item>) => props.items.map(props.row);
const Pages = <Item,>(props: ListProps<Item> & { size: number; children?: string }) => props.size;
Pages.defaults = { size: 10 };
class Table<Item> extends Component<ListProps<Item>> {
  render() {
    return null;
  }
}
class Grid<Item> extends Component<ListProps<Item> & { size: number }> {
  static defaults = { size: 10 };
  render() {
    return null;
  }
}
declare function Field<Value>(props: { value: Value; show: (value: Value) => Child }): Child;
declare const size: number | undefined;

comp(List, { items: [1], row: (item) => expectTypeOf(item).toEqualTypeOf<number>() && null });
comp(Table, { items: [1], row: (item) => expectTypeOf(item).toEqualTypeOf<number>() && null });
comp(List, { row: (item) => item.toFixed(), items: [1], key: 1 }, 'a', p());
comp(Table, { items: [1], row: (item: number) => item, key: 1 }, 'a');
comp(Pages, { items: [1], row: (item) => item.toFixed(), children: 'a' });
comp(Grid, { items: [1], row: (item) => item.toFixed() }, 'a');
comp(Grid, { items: [1], row: (item) => item.toFixed(), size });
comp<typeof Grid<number>>(Grid, { items: [1], row: (item) => item.toFixed() });
// A call among the props still knows the type that is expected of it.
comp(Grid, {
  items: [1],
  row: (item) => item.toFixed(),
  columns: [1].map(() => ({ align: 'left' })),
  oninput: handle.int((value) => value.toFixed()),
});
export function inGenericCode<Item>(value: Item, row: (item: Item) => Child) {
  comp(Grid, { items: [value], row: (item) => row(item) });
  comp(Field, { value, show: (item) => row(item) });
  // @ts-expect-error a prop is missing
  comp(Field, { value });
}
// @ts-expect-error the items are numbers
comp(List, { items: [1], row: (item: string) => item });
// @ts-expect-error an unknown prop
comp(Table, { items: [1], row: String, size: 1 });
// @ts-expect-error a prop without a default is missing
comp(Grid, { items: [1] });
// @ts-expect-error only a prop with a default may be undefined
comp(Grid, { items: [1], row: undefined });
// @ts-expect-error a default keeps its type
comp(Grid, { items: [1], row: String, size: '1' });
// @ts-expect-error an array is no string
comp(Pages, { items: [1], row: String }, 'a');
