import { explain } from '../../markup/explain.ts';
import type { Subscribable } from '../../signal/subscribable.ts';
import { noteUse } from '../hooks.ts';
import { FORCED, REMOVED } from '../render/flags.ts';
import { schedule } from '../render/scheduler.ts';
import { readStore } from '../stores/read-store.ts';
import { type Child, describe, noChildren, noProps, type Props, ViewNode, type VNode } from '../vnode.ts';
import { classDriver } from './class-driver.ts';
import { type Context, read } from './context-types.ts';
import { endingOf, type Ownable } from './ending.ts';
import {
  childrenIn,
  driverOfClass,
  given,
  giveProps,
  type Instance,
  ifMounted,
  mergedInto,
  owned,
  place,
  type Statics,
  withDefaults,
} from './instance.ts';
import type { NoProps, ThenChildren, WithOptional } from './types.ts';

const internal = (component: object) => component as Instance;

/** Where an instance's props show: in its own place, or in that of the one that took them. */
const shownAt = (instance: Instance) =>
  ifMounted(noteUse(instance)[place]) ?? ifMounted(instance[mergedInto]);

// `void` lets a trailing argument be left out, and unlike a conditional tuple it suits generic subclasses.
// biome-ignore lint/suspicious/noConfusingVoidType: see above
type Omissible<P> = NoProps extends P ? void : never;

type Input<P, Defaulted extends keyof P> =
  P | ([Defaulted] extends [never] ? never : WithOptional<P, Defaulted>);

/**
 * A part of the UI with props `P` and state `S`. A subclass has a `render` method, and may have
 * `static defaults` and `static styles`. `comp` and JSX see the defaults by themselves; to leave props
 * out of `new` and `update` too, name them in `Defaulted`.
 *
 * An instance can be a child:
 *
 * - A render may put a new instance where another is already mounted. Heddle then keeps the mounted one, with
 *   its state, and passes it the new one's props. Calls of `update` and `setState` on your new instance go to
 *   the mounted one.
 * - Mounted instances that change places among their siblings keep their own state.
 * - If you show an instance that is already mounted elsewhere, Heddle makes a second one, which starts with
 *   the same state.
 *
 * Hooks run for siblings from first to last. The constructor, `willMount`, `shouldUpdate`, `willUpdate` and
 * `render` run parents first.
 *
 * - The `did` hooks run when the whole patch has ended, before `mount`, `root.update` or `flush` returns.
 * - When one child replaces another, the old one's `willUnmount` comes before the new one's `willMount`.
 * - In the update hooks, `this.props` and `this.state` are already the new ones.
 * - State set in `willMount` or `willUpdate` shows in the render that follows. State set in a `did` hook
 *   renders in a microtask, before the browser paints.
 * - An endless chain of updates stops after 200 renders or rounds of hooks, with an error that names the
 *   component.
 *
 * @example
 * class Counter extends Component<{ label: string }, { count: number }> {
 *   state = { count: 0 };
 *   render() {
 *     const add = () => this.setState((state) => ({ count: state.count + 1 }));
 *     return button({ onclick: add }, this.props.label, this.state.count);
 *   }
 * }
 */
export abstract class Component<
  P extends object = NoProps,
  S extends object = NoProps,
  Defaulted extends keyof P = never,
> {
  /** The newest props, with defaults filled in. */
  declare readonly props: Readonly<P>;
  /** The children that the component was given. */
  declare readonly children: readonly Child[];
  /** The component's own data. Give it a first value as a field, and change it with `setState`. */
  declare state: Readonly<S>;

  constructor(props: Input<P, Defaulted> | Omissible<Omit<P, Defaulted>>, ...children: ThenChildren<[], P>) {
    const self = internal(this);
    const all = (children.length ? { ...props, children } : (props ?? noProps)) as Props;
    // Not a field: defining one is slow where the objects of many classes pass.
    self.state = {};
    self[given] = all;
    self.props = withDefaults(new.target as Statics, all);
    self.children = childrenIn(all);
  }

  /** Says what to show for the current props, state and children. */
  abstract render(): Child;

  /** Return `false` to skip a render for new props. Changes of state and context always render. */
  shouldUpdate?(oldProps: Readonly<P>, newProps: Readonly<P>): boolean;
  /** Runs before the first render. */
  willMount?(): void;
  /** Runs when the first render is in the DOM, after the refs and `didMount` of all below. */
  didMount?(): void;
  /** Runs before each later render, while the DOM still shows the old props and state. */
  willUpdate?(oldProps: Readonly<P>, oldState: Readonly<S>): void;
  /** Runs when a later render is in the DOM, children first. */
  didUpdate?(oldProps: Readonly<P>, oldState: Readonly<S>): void;
  /** Runs before the component's DOM is removed, parents first. */
  willUnmount?(): void;
  /** Runs after the component's DOM is removed, children first. */
  didUnmount?(): void;
  /** Takes the errors of renders, hooks and refs below. Call `setState` to show something else. */
  didCatch?(error: unknown): void;

  /**
   * Replaces the props at once, keeping the children, and renders in a microtask.
   * With no argument it renders again whatever `shouldUpdate` says.
   */
  update(props?: Input<P, Defaulted>): void {
    const self = internal(this);
    const mounted = shownAt(self);
    if (props) {
      const children = self.props.children;
      const all = (children === undefined ? props : { children, ...props }) as Props;
      self[given] = all;
      for (const instance of [self, mounted?.state ?? self])
        giveProps(instance, this.constructor as Statics, all);
    } else if (mounted) mounted.flags |= FORCED;
    if (mounted) schedule(mounted);
  }

  /**
   * Merges a patch into `state` at once, and renders in a microtask. A function gets the current state
   * and props, and may return `null` to change nothing.
   */
  setState(patch: Partial<S> | ((state: Readonly<S>, props: Readonly<P>) => Partial<S> | null)): void {
    const mounted = shownAt(internal(this));
    const shown = (mounted?.state as object as this | undefined) ?? this;
    const change = typeof patch === 'function' ? patch(shown.state, shown.props) : patch;
    if (!change) return;
    this.state = shown.state = { ...shown.state, ...change };
    if (!mounted) return;
    mounted.flags |= FORCED;
    schedule(mounted);
  }

  /**
   * Ends something when the component unmounts, or now if it already has. It takes a function, a link or a
   * subscription, an AbortController or a Disposable, and gives it back.
   *
   * It calls `cancel()`, `unsubscribe()`, `abort()` or `[Symbol.dispose]()`, and does not wait for a promise.
   * The clean-ups run after `willUnmount`, while the DOM is still in place.
   *
   * @example
   * class Clock extends Component {
   *   didMount() { this.own(ticks.handle(() => this.update())); }
   *   render() { return new Date().toLocaleTimeString(); }
   * }
   */
  own<Link extends Ownable>(link: Link): Link {
    const end = endingOf(link);
    if (!end) throw new TypeError(explain('own', this.constructor.name));
    const self = noteUse(internal(this));
    if ((self[place]?.flags ?? 0) & REMOVED) end();
    else {
      self[owned] ??= [];
      self[owned].push(end);
    }
    return link;
  }

  /**
   * Reads a store, or the nearest provided value of a context, and renders again whenever it changes. Call it
   * in `willMount` or later, and not in a field's initializer.
   */
  use<Value>(source: Context<Value> | Subscribable<Value>): Value {
    const mounted = noteUse(internal(this))[place];
    if (!mounted) throw new Error(explain('use', this.constructor.name));
    const context = source as Partial<Context<Value>> | undefined;
    return context?.[read]
      ? context[read](mounted)
      : (readStore(mounted, source as Subscribable<Value>) as Value);
  }

  /** @internal */
  get [driverOfClass](): unknown {
    return classDriver;
  }

  /** @internal */
  [describe](parent: unknown): VNode {
    const self = internal(this);
    const props = self[given] ?? self.props;
    const mounted = shownAt(self);
    let key = props.key;
    // Among its siblings a mounted instance is its own key, so that two of one class can swap places.
    if (mounted && mounted.parent === parent && mounted.key === null) key = mounted.key = this;
    return new ViewNode(classDriver, this.constructor, key, props, noChildren, self);
  }
}
