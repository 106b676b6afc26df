import { PubSubError } from '../base/errors.ts';
import { askCredentials } from '../drivers/ask-credentials.ts';
import { reconnectDelay } from '../drivers/backoff.ts';
import type { DriverHost } from '../drivers/driver.ts';
import type { Address } from './address.ts';
import { explainConnectFault, reasonOf } from './faults.ts';
import { type Amqplib, loadAmqplib } from './load-amqplib.ts';
import type { AmqpOptions } from './options.ts';
import { type Attempt, openSession, type Session } from './session.ts';

/** What a link tells the rest of the driver. */
export interface LinkEvents {
  /** Readies a new session before anything else uses it. */
  prepare(session: Session): Promise<void>;
  /** A session began, or was unblocked. */
  resume(): void;
  /** A session ended that was not closed. */
  lost(): void;
}

/** Keeps one session open. amqplib's own recovery would log in with the same credentials for ever. */
export class Link {
  /** The session, while there is one to use. */
  session: Session | undefined;
  #address: Address;
  #options: AmqpOptions;
  #host: DriverHost;
  #events: LinkEvents;
  /** Ends the current attempt, or its session. */
  #sockets = new AbortController();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #failures = 0;
  #connectedOnce = false;
  #lastReport: string | undefined;
  #ended: PubSubError | undefined;
  #waiting: (() => void)[] = [];

  constructor(address: Address, options: AmqpOptions, host: DriverHost, events: LinkEvents) {
    this.#address = address;
    this.#options = options;
    this.#host = host;
    this.#events = events;
    loadAmqplib().then(
      (amqplib) => this.#attempt(amqplib),
      (error: PubSubError) => this.#giveUp(error),
    );
  }

  /** Waits for a session. Rejects when there will be no more. */
  async nextSession(): Promise<Session> {
    while (!this.session) {
      if (this.#ended) throw this.#ended;
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
    return this.session;
  }

  async close(deadline?: AbortSignal): Promise<void> {
    const { session } = this;
    this.session = undefined;
    this.#ended ??= new PubSubError('closed', 'The bus is closed. Make a new one.');
    clearTimeout(this.#timer);
    this.#wake();

    const destroy = () => this.#sockets.abort();
    deadline?.addEventListener('abort', destroy);
    if (session && !deadline?.aborted) {
      session.publishing.close();
      await session.ended;
    }
    destroy();
  }

  /** Connects, stays until the session has ended, and arranges the next attempt. */
  async #attempt(amqplib: Amqplib): Promise<void> {
    if (this.#ended) return;
    this.#sockets = new AbortController();
    let attempt: Attempt = { address: this.#address, options: this.#options, signal: this.#sockets.signal };
    try {
      const login = await askCredentials(this.#options, attempt.signal);
      if (this.#ended) return;
      if (login) {
        const { username: user = this.#address.user, password } = login;
        attempt = { ...attempt, address: { ...this.#address, user, password } };
      }
      const session = await openSession(amqplib, attempt, {
        lost: (lost, cause) => this.#onLoss(lost, cause),
        blocked: (blocked, reason) => this.#onBlocked(blocked, reason),
      });
      await this.#events.prepare(session);
      if (session.fault) throw session.fault;
      this.#onConnect(session);
      await session.ended;
    } catch (cause) {
      if (!this.#ended) await this.#onConnectFailed(cause as Error, attempt);
    }
    this.#sockets.abort();
    if (this.#ended) return;
    this.#timer = setTimeout(() => this.#attempt(amqplib), reconnectDelay(++this.#failures, this.#options));
  }

  #onConnect(session: Session): void {
    if (this.#ended) return;
    this.session = session;
    this.#failures = 0;
    this.#connectedOnce = true;
    this.#lastReport = undefined;
    this.#wake();
    this.#events.resume();
    this.#host.setStatus(session.blocked ? 'blocked' : 'connected');
  }

  async #onConnectFailed(cause: Error, attempt: Attempt): Promise<void> {
    const { error, lasting } = await explainConnectFault(cause, attempt);
    if (this.#ended) return;
    // Settings that worked before are right, and a broker that is starting up can refuse for a while.
    if (lasting && !this.#connectedOnce) {
      this.#giveUp(error);
    } else if (error.message !== this.#lastReport) {
      this.#lastReport = error.message;
      this.#host.report(error);
    }
  }

  #onLoss(session: Session, cause: Error | undefined): void {
    if (this.session !== session) return;
    this.session = undefined;
    this.#host.setStatus('reconnecting');
    const message = `Lost the connection to ${this.#address.label} (${reasonOf(session.fault)}). Reconnecting.`;
    this.#host.report(new PubSubError('connection', message, cause));
    this.#events.lost();
  }

  #onBlocked(session: Session, reason: string | undefined): void {
    session.blocked = reason !== undefined;
    if (this.session !== session) return;
    this.#host.setStatus(session.blocked ? 'blocked' : 'connected');
    if (!session.blocked) {
      this.#events.resume();
      return;
    }
    const message = `${this.#address.label} blocks publishing (${reason}). Publishes wait until it has room.`;
    this.#host.report(new PubSubError('connection', message));
  }

  #giveUp(error: PubSubError): void {
    if (this.#ended) return;
    this.#ended = error;
    this.#host.fail(error);
    this.close();
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
