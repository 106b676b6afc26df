import { escapeText } from '../markup/escape.ts';
import type { HtmlWriter } from '../markup/html-writer.ts';
import { type Description, LEAVE_OUT, refuse } from '../resume/description.ts';
import { Content, depsDigest } from '../resume/digest.ts';
import { contentText } from '../resume/element-mark.ts';
import { type SentResult, type Value, WAIT_PREFIX } from '../resume/format.ts';
import type { StateWriter } from '../resume/state-writer.ts';
import { isThenable } from '../signal/is-thenable.ts';
import { describePlace } from '../view/render/describe-place.ts';
import type { AwaitedNode } from '../view/waiting/awaited.ts';
import { type Result, results } from '../view/waiting/settled.ts';
import type { Place } from './place.ts';

/** The nodes of one `awaited`, while they are written. */
export interface WaitRange {
  readonly place: Place;
  /** Whether the browser has to load the result itself, and shows these nodes until then. */
  readonly isHeld: boolean;
  close(): void;
}

/** Marks the nodes of a page's `awaited`s, and collects the results that go with them. */
export class WaitMarks {
  readonly #html: HtmlWriter;
  readonly #resumes: boolean;
  readonly #sent: { number: number; digest: string; result: Result; place: Place }[] = [];
  readonly #errors = new Map<unknown, Error>();
  #text: string | undefined;
  #count = 0;

  /** A page that `resumes` sends the results of promises too. Under `hydrate`, the app makes those again. */
  constructor(html: HtmlWriter, resumes: boolean) {
    this.#html = html;
    this.#resumes = resumes;
  }

  get hasResults(): boolean {
    return this.#sent.length > 0;
  }

  open(
    { data: { source, identity, isCode } }: AwaitedNode,
    result: Result | undefined,
    around: Place,
  ): WaitRange {
    const number = this.#count++;
    const isHeld = !!result && (isThenable(source) ? !this.#resumes : isCode && result.ok);
    if (result && !isHeld)
      this.#sent.push({ number, digest: depsDigest(identity.slice(1)), result, place: around });
    // Its elements are counted apart, so that the browser can go past them without rendering them.
    const content = around.content && Object.assign(new Content(), { prefix: `${number}~` });
    around.content?.node('#awaited', '');
    this.#html.comment(WAIT_PREFIX + number);
    return {
      place: { ...around, content, held: around.held || isHeld },
      isHeld,
      close: () =>
        this.#html.comment(`/${WAIT_PREFIX}${number} ${+isHeld}${content ? ` ${contentText(content)}` : ''}`),
    };
  }

  /** Gives a function that forgets the results from now on. */
  mark(): () => void {
    const { length } = this.#sent;
    return () => this.#sent.splice(length);
  }

  /** Writes the results, and gives the value that lists them. */
  write(state: StateWriter): Value {
    const list = this.#sent.map(({ number, digest, result, place }): SentResult => {
      const value = this.#sendable(result);
      state.write(value, `(the result of awaited() in ${describePlace(place.mounted)})`);
      return [number, digest, result.ok, value];
    });
    return state.write(list, '');
  }

  /** Describes a promise that the page has waited for. */
  describe(value: object): Description | undefined {
    if (!(value instanceof Promise)) return undefined;
    const result = this.#resumes ? results.get(value) : undefined;
    if (!result) {
      refuse(
        'it is a promise that nothing has waited for',
        `Show it with awaited() and call serializeAsync(), or ${LEAVE_OUT}.`,
      );
    }
    return { kind: 'promise', head: { ok: result.ok, value: this.#sendable(result) } };
  }

  /** An error may hold a query or a path. Only its name and message are sent, and only if the page shows them. */
  #sendable(result: Result): unknown {
    if (result.ok) return result.value;
    let error = this.#errors.get(result.error);
    if (!error) {
      this.#text ??= this.#html.toString();
      const shown = (text: unknown) =>
        typeof text === 'string' && text && this.#text?.includes(escapeText(text)) && text;
      const { name, message = result.error } = Object(result.error);
      error = new Error(shown(message) || 'The server could not load this.');
      if (name !== 'Error' && shown(name)) error.name = name;
      this.#errors.set(result.error, error);
    }
    return error;
  }
}
