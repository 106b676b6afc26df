/** `Symbol.dispose`, looked up and not named, so that these types also load where `lib` lacks it. */
export type DisposeKey = SymbolConstructor extends { readonly dispose: infer Key extends symbol }
  ? Key
  : never;

/**
 * Safari has no `Symbol.dispose`. There a compiled `using` looks under this name, or under what a polyfill has
 * defined, which it may do after this module has run.
 */
export const disposeKey = (): symbol =>
  (Symbol as { dispose?: symbol }).dispose ?? Symbol.for('Symbol.dispose');
