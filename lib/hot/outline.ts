// What `compiler/hot/` tells the browser about a file, each time that the file runs.

/** Tells whether some code has changed: a hash of it and of what it reaches, and the imports among that. */
export interface Print {
  readonly hash: string;
  readonly imports: () => unknown[];
  /** When its file ran. */
  readonly time: number;
}

/** A field of instances. A `plain` value only describes something, while a `made` one may have effects. */
export interface Field {
  readonly kind: 'plain' | 'made' | 'arrow';
  /** Names the method that gives its value. */
  readonly maker: string;
  readonly print: Print;
}

/** The parts of a class that have run by the time that an instance is on the page. */
export interface Parts {
  readonly fields: Readonly<Record<string, Field>>;
  readonly construction: Print;
  readonly mounting: Print;
  readonly client: Print;
}

/** A function or a class. A class whose instances cannot take new code has no `parts`. */
export interface Definition {
  readonly print: Print;
  readonly statics: Readonly<Record<string, Print>>;
  /** Whether it renders `html`, `head` or `body`, as a rule on the server alone. */
  readonly isDocument: boolean;
  readonly parts?: Parts;
}

/** All that a file declares. */
export interface Outline {
  readonly values: Readonly<Record<string, { print: Print; isPlain: boolean }>>;
  readonly definitions: Readonly<Record<string, Definition>>;
  /** The key of each export among those above, which is empty if it comes from another file. */
  readonly exports: Readonly<Record<string, string>>;
  readonly imports: Print;
  /** The imports whose members it reads as it runs. */
  readonly reads: () => unknown[];
  readonly hasDynamicImports: boolean;
}

let clock = 0;
const outdated = /* @__PURE__ */ new WeakMap<object, number>();

/** A number that grows with each run of a file. */
export const now = (): number => clock;

/** Starts a run, and gives the function that makes its fingerprints. */
export function printsOfRun(): (hash: string, imports: () => unknown[]) => Print {
  const time = ++clock;
  return (hash, imports) => ({ hash, imports, time });
}

/** Has code that imports a function or a class count as changed, although its identity has stayed. */
export function outdate(value: object): void {
  outdated.set(value, ++clock);
}

/** Whether code has changed, come or gone. */
export function differs(old: Print | undefined, next: Print | undefined): boolean {
  if (old === next) return false;
  if (!old || !next || old.hash !== next.hash) return true;
  const before = old.imports();
  const isOutdated = (value: unknown) => {
    const time = outdated.get(value as object) ?? 0;
    return time > old.time && time < next.time;
  };
  return next.imports().some((value, index) => !Object.is(value, before[index]) || isOutdated(value));
}
