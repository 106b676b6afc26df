import type { Child, ComponentInstance, Key } from '../vnode.ts';

/** The props or state of a component that has none. */
export type NoProps = Record<never, never>;

/** `P`, with the props named by `Names` made optional. Each member of a union is treated alone. */
export type WithOptional<P, Names extends PropertyKey> = [Names & keyof P] extends [never]
  ? P
  : P extends unknown
    ? Flatten<Omit<P, Names> & { [Name in Names & keyof P]?: P[Name] | undefined }>
    : never;

/** Makes an intersection read as one object in error messages. */
type Flatten<T> = { [Name in keyof T]: T[Name] } & {};

/** A component with no state or hooks: a function from props to what it shows. */
export type FunctionComponent<P = NoProps> = (props: P) => Child;

/** Any subclass of Component, or any function component. */
export type ComponentType = (new (props: never) => ComponentInstance) | FunctionComponent<never>;

/** The names in a component's `defaults`. */
export type DefaultedNames<Type> = Type extends { defaults: infer Defaults } ? keyof Defaults : never;

type DeclaredProps<Type> = Type extends new (
  props: never,
) => { props: infer P }
  ? P
  : Type extends (props: infer P) => Child
    ? unknown extends P
      ? NoProps
      : P
    : never;

/** The props that a caller gives a component: those with a default are optional, and `key` is allowed. */
export type PropsOf<Type> = Flatten<
  WithOptional<DeclaredProps<Type>, DefaultedNames<Type> | 'children'> & { key?: Key | null | undefined }
>;

/** Stands where no child would fit, so that the error says what to do. */
type NoArray =
  'This component does not take an array as its children. Pass them as a prop: comp(Type, { children: value })';

/** The arrays among the values of `Declared`. A string is iterable too, but no array is a string. */
type ArraysIn<Declared> = Declared extends readonly unknown[]
  ? [...Declared]
  : Declared extends Iterable<infer Item> | ArrayLike<infer Item>
    ? Item[] extends Declared
      ? Item[]
      : never
    : never;

type DeclaredChildren<P> = P extends unknown ? ('children' extends keyof P ? P['children'] : Child) : never;

type OrNone<Children extends unknown[]> = [] extends Children ? Children : Children | [];

type ArgumentsFor<Head extends unknown[], Declared> = Child[] extends Declared
  ? { list: [...Head, ...children: Child[]] }
  : [ArraysIn<Declared>] extends [never]
    ? { list: [...Head, ...children: NoArray[]] }
    : { list: [...Head, ...children: OrNone<ArraysIn<Declared>>] };

/**
 * The arguments `Head`, and then children. These reach the component as an array, so the array must fit
 * `P['children']`. While `P` is a type parameter, the lookup of `list` lets any branch do, where a bare
 * conditional type would ask for all of them.
 */
export type ThenChildren<Head extends unknown[], P> = ArgumentsFor<Head, DeclaredChildren<P>>['list'];

/** What `comp` takes after the component. */
export type CompArguments<Type> =
  NoProps extends PropsOf<Type>
    ? ThenChildren<[props?: PropsOf<Type> | null], DeclaredProps<Type>>
    : ThenChildren<[props: PropsOf<Type>], DeclaredProps<Type>>;

/*
 * How `comp` infers a generic component's type arguments.
 *
 * TypeScript instantiates a generic argument only where it expects one plain signature, so classes and
 * functions have an overload each. It skips that argument at first, and infers `Early` from the props that
 * need no context. Then it instantiates the component for `Early`, which yields `Type`, and only then reads
 * all the props, as `Given`. A component that is not generic is never skipped, and ends up in `Plain`.
 * Some branches below are never taken: they are there because TypeScript infers from every branch.
 */

type Four = [never, never, never, never];

/** An overload that fails by its number of arguments is left out of the error, which keeps that short. */
type TooMany = [...Four, ...Four, ...Four, ...Four, ...Four];

/** The rest of an overload that is never chosen. Depending on `Type` makes TypeScript read the call first. */
export type PassOn<Type> = Type extends unknown ? TooMany : never;

/** `Type` is still its constraint while the component is skipped. */
type IfSkipped<Type, Then, Else> = object extends Type ? Then : Else;

/** `Early`. To instantiate a component for it also settles `Plain`, as `never`. */
type Settling<Plain, Early> = [Plain] extends [never] ? NoInfer<Early> : never;

type Signatures<P> = { class: new (props: P) => unknown; function: (props: P) => unknown };

type RequiredNames<P, Name extends keyof P = keyof P> = Name extends unknown
  ? NoProps extends Pick<P, Name>
    ? never
    : Name
  : never;

/** Asks for a default if `Given` may lack the prop. `type` is looked up as `list` is in `ThenChildren`. */
type DefaultFor<Name extends keyof P, P, Given> = ([Given] extends [Record<Name, P[Name]>]
  ? { type: unknown }
  : [Given] extends [Record<Name, NoProps | null>]
    ? { type: unknown }
    : { type: { defaults: Record<Name, unknown> } })['type'];

/** Instantiation drops a component's statics, so it is asked for the defaults that the call relies on. */
type Defaults<P, Given, Names extends keyof P = Exclude<RequiredNames<P>, 'children'>> = {
  [Name in Names]: (type: DefaultFor<Name, P, Given>) => void;
}[Names] extends (type: infer All) => void
  ? All
  : never;

/** The component of a generic call. Its constraint, which TypeScript takes as the context, is one signature. */
export type GenericComponent<
  Kind extends 'class' | 'function',
  Type,
  Given,
  Early,
  Plain,
> = Type extends unknown
  ? IfSkipped<
      Type,
      Signatures<Settling<Plain, Early>>[Kind],
      [Plain] extends [never] ? Type & NoInfer<Defaults<DeclaredProps<Type>, Given>> : Plain
    >
  : never;

/** The props of a generic call. A mapped type, unlike a bare parameter, is inferred around callbacks. */
export type GenericProps<Type, Given, Early> = IfSkipped<
  Type,
  [Type] extends [never] ? Given : { [Name in keyof Early]: Early[Name] },
  NoInfer<PropsOf<Type & { defaults: Record<RequiredNames<DeclaredProps<Type>>, unknown> }>>
>;

/** The children of a generic call. Any other call is passed on to the next overload. */
export type GenericChildren<Type, Plain> = [Plain] extends [never]
  ? IfSkipped<Type, unknown[], ThenChildren<[], DeclaredProps<Type>>>
  : TooMany;
