import type { HtmlWriter } from '../markup/html-writer.ts';
import { spell } from '../resume/digest.ts';
import type { SentLoad } from '../resume/format.ts';
import { isThenable } from '../signal/is-thenable.ts';
import { Store } from '../signal/store.ts';
import { describePlace } from '../view/render/describe-place.ts';
import type { AwaitedRecord } from '../view/waiting/awaited.ts';
import { type Result, results } from '../view/waiting/settled.ts';
import type { ServerRecord } from './server-record.ts';
import { transientFields } from './state/describe-instance.ts';
import { type Description, LEAVE_OUT, refuse } from './state/description.ts';
import type { Secrets } from './state/secrets.ts';
import { holdsText, shownIn } from './state/shown.ts';
import type { StateWriter } from './state/state-writer.ts';

/** An `awaited` that has been written with its result. */
export interface WrittenLoad {
  readonly record: AwaitedRecord & ServerRecord;
  /** Missing if the browser has to load it itself. */
  readonly result: Result | undefined;
  readonly digest: number;
  /** The writer's cuts around its nodes. */
  readonly start: number;
  readonly end: number;
}

/** How many values are looked through for a dependency. */
const SEARCH_LIMIT = 500;

const isPlain = (value: unknown): value is object => Array.isArray(value) || value?.constructor === Object;

/** Collects the results of a page's `awaited`s, and says which of them may be sent. */
export class Loads {
  readonly list: WrittenLoad[] = [];
  readonly #html: HtmlWriter;
  readonly #secrets: Secrets;
  readonly #resumes: boolean;

  /** A page that `resumes` sends the results of promises too. Under `hydrate`, the app makes those again. */
  constructor(html: HtmlWriter, secrets: Secrets, resumes: boolean) {
    this.#html = html;
    this.#secrets = secrets;
    this.#resumes = resumes;
  }

  /** Whether a result stays on the server, as its promise or its value does. */
  isWithheld({ state, parent }: AwaitedRecord, result: Result): boolean {
    const secrets = this.#secrets;
    for (let at = parent; at; at = at.parent)
      if (at.vnode.driver.kind === 'class') secrets.noteTransient(Object(at.state));
    const isObject = result.ok && Object(result.value) === result.value;
    if (!secrets.isWithheld(state.promise) && !(isObject && secrets.isWithheld(result.value))) return false;
    if (isObject) secrets.withhold(result.value, 'a promise that stays on the server');
    return true;
  }

  /** Whether a browser gets a result in another way: it is code, or comes of a promise that the app makes again. */
  isMadeAgain({ vnode: { data } }: AwaitedRecord, result: Result): boolean {
    return isThenable(data.source) ? !this.#resumes : data.isCode && result.ok;
  }

  /** Writes the results, and gives what the page says of each load. */
  write(state: StateWriter): SentLoad[] {
    const sent = this.list.map(({ record, result: own }) => {
      const result = own && this.#sendable(own);
      if (result?.ok) state.add(result.value, `(the result of awaited() in ${describePlace(record.parent)})`);
      return result;
    });
    return this.list.map((load, index) => ({
      at: load.record.trail,
      digest: spell(load.digest),
      deps: this.#publicDeps(load, state),
      ...(sent[index] && { result: sent[index] }),
    }));
  }

  /** Describes a promise that the page has waited for. */
  describe(value: object): Description | undefined {
    if (!(value instanceof Promise)) return undefined;
    const known = this.#resumes ? results.get(value) : undefined;
    if (!known) {
      refuse(
        'it is a promise that nothing has waited for',
        `Show it with awaited() and call serializeAsync(), or ${LEAVE_OUT}.`,
      );
    }
    const result = this.#sendable(known);
    return { kind: 'promise', head: [result.ok], parts: { value: result.ok ? result.value : result.error } };
  }

  #sendable(result: Result): Result {
    if (result.ok) return result;
    this.#secrets.noteError(result.error);
    return { ok: false, error: this.#secrets.publicPartOf(result.error) };
  }

  /**
   * The `deps` of a load, by which the browser checks that it wants the same one. They may hold a PIN, so each is
   * sent only if the load shows it, or it is in the result or in the sent props, state or stores of the component.
   */
  #publicDeps({ record, result, start, end }: WrittenLoad, state: StateWriter): unknown[] {
    const { deps } = record.vnode.data;
    if (deps.length === 0) return [];
    const { owner } = record;
    const transient = owner ? transientFields(owner.instance.constructor) : new Set();
    const holders = [owner?.instance.state, ...(owner?.contexts ?? [])];
    const stored = [...(owner?.stores?.keys() ?? [])].flatMap((store) =>
      store instanceof Store && state.has(store) ? [store.value] : [],
    );
    const isShown = shownIn(() => this.#html.between(start, end));
    const isPublic = (part: unknown) => {
      const text = /^(string|number|bigint)$/.test(typeof part) && `${part}`;
      const known = new Set([
        ...holders.filter((each) => state.has(each)),
        ...stored,
        ...Object.values(owner?.sentProps ?? {}),
        result?.ok ? result.value : undefined,
      ]);
      for (const value of known) {
        if (value === part || (text && typeof value === 'string' && holdsText(value, text))) return true;
        if (known.size > SEARCH_LIMIT || !isPlain(value) || !state.has(value)) continue;
        for (const [name, inner] of Object.entries(value)) if (!transient.has(name)) known.add(inner);
      }
      return !!text && isShown(text);
    };
    return deps.map((dep) => {
      const isSent = Object(dep) === dep ? state.has(dep) : !this.#secrets.isTransient(dep) && isPublic(dep);
      return isSent ? dep : undefined;
    });
  }
}
