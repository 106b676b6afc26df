import { messageOf, PubSubError } from '../base/errors.ts';
import { type Connection, unlessLost } from './connection.ts';
import { codeOfError } from './faults.ts';

interface Request {
  readonly done: Promise<PubSubError | undefined>;
  finish(error?: PubSubError): void;
}

/** Takes filters out of the session, on this connection or a later one. */
export class Unsubscriber {
  #pending = new Map<string, Request>();
  #ended: PubSubError | undefined;

  /** Resolves when the broker has answered, with the error if it did not agree. */
  remove(filter: string, connection: Connection | undefined): Promise<PubSubError | undefined> {
    if (this.#ended) return Promise.resolve(this.#ended);
    const known = this.#pending.get(filter);
    if (known) return known.done;
    let finish!: Request['finish'];
    const done = new Promise<PubSubError | undefined>((resolve) => {
      finish = resolve;
    });
    const request = { done, finish };
    this.#pending.set(filter, request);
    if (connection) this.#send(filter, request, connection);
    return done;
  }

  /** Says that a filter is wanted again, so a later connection must not remove it. */
  keep(filter: string): void {
    this.#pending.get(filter)?.finish();
    this.#pending.delete(filter);
  }

  up(connection: Connection): void {
    for (const [filter, request] of this.#pending) this.#send(filter, request, connection);
  }

  end(error: PubSubError): void {
    this.#ended = error;
    for (const { finish } of this.#pending.values()) finish(error);
    this.#pending.clear();
  }

  #send(filter: string, request: Request, connection: Connection): void {
    const onAnswer = unlessLost(connection, (error) => {
      if (this.#pending.get(filter) !== request) return;
      this.#pending.delete(filter);
      const message = `unsubscribe: The broker would not remove "${filter}" (${messageOf(error)}).`;
      request.finish(error ? new PubSubError(codeOfError(error), message, error) : undefined);
    });
    connection.client.unsubscribe(filter, onAnswer);
  }
}
