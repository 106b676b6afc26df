import type { Outcome } from '../../signal/index.ts';
import { isThenable } from '../../signal/is-thenable.ts';
import { CallError, type CallIssue } from '../base/call-error.ts';
import { messageOf, type PubSubErrorCode } from '../base/errors.ts';
import { show } from '../base/settings.ts';
import { inTime } from '../base/timers.ts';
import { decodeOptional } from '../contract/decode-optional.ts';
import type { Encoded } from '../contract/encoded.ts';
import type { SchemaIssue } from '../contract/standard-schema.ts';
import type { Fault, FrameOf, PageFrame } from '../wire/frames.ts';
import type { Context } from './context.ts';
import { abandoned, answerLost, callFailed, notAllowed, undecodable } from './faults.ts';
import { keptOf } from './kept-of.ts';
import type { CallListing } from './listings.ts';
import type { CallContext } from './options.ts';
import type { Outlet } from './outlet.ts';
import type { Page } from './page.ts';
import type { Answer, RunningCall } from './running-call.ts';

const nothing: Outcome<undefined> = { ok: true, value: undefined };

/** A page can send a list of any length, and each item may have an issue. */
const mostIssues = 100;

/** Gives only the words and the path, since a schema's issues also hold its input and its settings. */
function issuesOf(issues: unknown): CallIssue[] {
  if (!Array.isArray(issues)) return [];
  return Array.from(issues.slice(0, mostIssues), ({ message, path = [] }: SchemaIssue) => ({
    message: String(message).slice(0, 1000),
    path: Array.from(path, (step) => {
      const key = typeof step === 'object' ? step.key : step;
      return typeof key === 'number' ? key : String(key).slice(0, 1000);
    }),
  }));
}

/** What a call's function gets after its input. A class, since an object literal with a getter is slow to make. */
class Details implements CallContext {
  readonly id: string;
  #call: RunningCall;

  constructor(id: string, call: RunningCall) {
    this.id = id;
    this.#call = call;
  }

  get signal(): AbortSignal {
    return this.#call.signal;
  }
}

/** Takes one call from its arrival to its answer. It waits only for what is a promise, since most steps are not. */
export class CallRun<User> {
  #context: Context<User>;
  #page: Page<User>;
  #name: string;
  #call: RunningCall;
  #mayHaveRun: boolean;
  #done: () => void;
  #onAnswer: ((call: RunningCall) => void) | undefined;

  /** The call is known from now on, so it cannot start twice if the page asks again while it waits its turn. */
  constructor(
    context: Context<User>,
    page: Page<User>,
    frame: FrameOf<PageFrame, 'call'>,
    outlet: Outlet,
    answered: () => void,
    done: () => void,
  ) {
    this.#context = context;
    this.#page = page;
    this.#name = frame.name;
    this.#mayHaveRun = page.calls.mayHaveRun(frame);
    this.#call = page.calls.add(frame, outlet, answered);
    this.#done = done;
  }

  /** Checks the input and starts the function. If that must wait, it gives a promise, which never rejects. */
  start(body: Encoded): Promise<void> | undefined {
    const context = this.#context;
    const { user } = this.#page;
    const entry = context.calls.get(this.#name);
    this.#onAnswer = context.watchCall(user, this.#name, body);
    if (!entry) {
      context.refused(user, `${show(this.#name)} is not among the gateway's calls.`);
      return this.#reject(notAllowed, false);
    }
    if (this.#mayHaveRun && !entry.idempotent) return this.#reject(answerLost, true);
    const content = entry.input ? decodeOptional(this.#name, entry.input.unserialize, body) : nothing;
    if (!(content instanceof Promise)) return this.#run(entry, content);
    return this.#inTime(content).then(
      (checked) => this.#run(entry, checked),
      (thrown) => this.#fail(thrown, false),
    );
  }

  #run(entry: CallListing, content: Outcome<unknown>): undefined {
    const { user, userId } = this.#page;
    const call = this.#call;
    if (!content.ok) {
      const issues = issuesOf(content.error.cause);
      this.#context.refused(user, `calls.${this.#name}: ${messageOf(content.error)}`);
      const [first] = issues;
      if (!first) return this.#reject(undecodable, false);
      return this.#reject({ code: 'invalid' as PubSubErrorCode, reason: first.message }, false, issues);
    }
    if (call.isAbandoned) return this.#reject(abandoned, false);

    this.#page.calls.noteStart(call);
    const encode = (result: unknown) => {
      const encoded = entry.output && keptOf(entry.output, result);
      return encoded instanceof Promise ? this.#inTime(encoded) : encoded;
    };
    let answer: Encoded | undefined | Promise<Encoded | undefined>;
    try {
      // With the user in it, so that nobody can make an id that is another user's.
      const result = entry.run(user, content.value, new Details(`${userId}-${call.id}`, call));
      answer = isThenable(result) ? Promise.resolve(result).then(encode) : encode(result);
    } catch (thrown) {
      return this.#fail(thrown, true);
    }
    const confirm = (encoded: Encoded | undefined) =>
      this.#answer({ type: 'confirm', ref: call.ref }, encoded);
    if (answer instanceof Promise) answer.then(confirm, (thrown) => this.#fail(thrown, true));
    else confirm(answer);
    return undefined;
  }

  async #inTime<Value>(checking: Promise<Value>): Promise<Value> {
    return inTime(checking, 'its schema', this.#context.limits.ruleTimeout);
  }

  #fail(thrown: unknown, hasRun: boolean): undefined {
    if (thrown instanceof CallError) {
      const fault = { code: String(thrown.code) as PubSubErrorCode, reason: thrown.message };
      return this.#reject(fault, thrown.outcome === 'unknown', issuesOf(thrown.issues));
    }
    if (this.#call.isOwnAbort(thrown)) return this.#reject(abandoned, hasRun);
    this.#context.failed(`calls.${this.#name}`, thrown);
    return this.#reject(callFailed, hasRun);
  }

  /** With `issues`, the words are the app's or its schema's. */
  #reject(fault: Fault, hasRun: boolean, issues?: readonly CallIssue[]): undefined {
    const unknown = hasRun || this.#mayHaveRun;
    return this.#answer({
      type: 'reject',
      ref: this.#call.ref,
      ...fault,
      unknown,
      ...(issues && { thrown: true, issues }),
    });
  }

  #answer(answer: Answer, result?: Encoded): undefined {
    this.#page.calls.answer(this.#call, answer, result);
    if (this.#call.answer) this.#onAnswer?.(this.#call);
    this.#done();
  }
}
