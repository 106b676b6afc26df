import type { ChannelModel, RecoveringChannelModel, SocketOptions } from 'amqplib';
import { PubSubError } from '../base/errors.ts';
import type { DriverHost } from '../drivers/driver.ts';
import type { Address } from './address.ts';
import { Connection } from './connection.ts';
import { explainConnectFault, reasonOf } from './faults.ts';
import { type Amqplib, loadAmqplib } from './load-amqplib.ts';
import type { AmqpOptions } from './options.ts';

/**
 * Two connections that live and die together. A broker that is short of memory or disk stops reading
 * from a connection that publishes, and the acks that would relieve it must not be stuck behind that.
 */
export interface Session {
  /** For consumers and declarations. */
  readonly consuming: Connection;
  readonly publishing: Connection;
  blocked: boolean;
  /** Why the session ended, once it has. */
  fault: Error | undefined;
}

/** What a link tells the rest of the driver. */
export interface LinkEvents {
  /** Readies a new session before anything else uses it. */
  prepare(session: Session): Promise<void>;
  /** A session began, or was unblocked. */
  resume(): void;
}

/** Keeps one session open. amqplib's recovery watches the consuming connection and does the backing off. */
export class Link {
  /** The session, while there is one to use. */
  session: Session | undefined;
  #address: Address;
  #options: AmqpOptions;
  #host: DriverHost;
  #events: LinkEvents;
  #recovering: Promise<RecoveringChannelModel | undefined>;
  /** amqplib only half-closes a socket, which a blocked or vanished broker would leave open for ever. */
  #sockets = new AbortController();
  #connectedOnce = false;
  #lastReport: string | undefined;
  #ended: PubSubError | undefined;
  #waiting: (() => void)[] = [];

  constructor(address: Address, options: AmqpOptions, host: DriverHost, events: LinkEvents) {
    this.#address = address;
    this.#options = options;
    this.#host = host;
    this.#events = events;
    this.#recovering = this.#start().catch((error) => void this.#giveUp(error));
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
    this.#wake();

    const destroy = () => this.#sockets.abort();
    deadline?.addEventListener('abort', destroy);
    if (!session || deadline?.aborted) destroy();
    // In this order, because the end of the consuming connection cuts off the other.
    await session?.publishing.close();
    await (await this.#recovering)?.close();
    destroy();
  }

  async #start(): Promise<RecoveringChannelModel | undefined> {
    const amqplib = await loadAmqplib();
    if (this.#ended) return undefined;
    const { initialDelay = 100, maxDelay = 10_000 } = this.#options.reconnect ?? {};
    let prepared: Session;
    const setup = async (consuming: ChannelModel) => {
      const session = await this.#pair(amqplib, consuming);
      await this.#events.prepare(session);
      if (session.fault) throw session.fault;
      prepared = session;
    };

    const recovering = await amqplib.connect(this.#address.url, {
      ...this.#socketOptions(amqplib, 'consuming', this.#sockets.signal),
      recovery: { initialDelay, maxDelay, setup, waitForConnect: false },
    });
    recovering.on('connect', () => this.#onConnect(prepared));
    recovering.on('connect-failed', (error) => this.#onConnectFailed(error));
    // Every attempt gets the one signal, and Node keeps each socket listening to it even once closed. The
    // event alone destroys the last socket and drops its listeners, and leaves the signal fit for the next.
    recovering.on('reconnect-scheduled', () => this.#sockets.signal.dispatchEvent(new Event('abort')));
    // The connection's 'close' follows, with the same error.
    recovering.on('error', () => {});
    return recovering;
  }

  #socketOptions(amqplib: Amqplib, role: string, signal: AbortSignal): SocketOptions {
    const { tls, connectionName = 'heddle', connectTimeout = 10_000 } = this.#options;
    return {
      ...tls,
      // amqplib would decode the URL's own as Latin-1.
      credentials: amqplib.credentials.plain(this.#address.user, this.#address.password),
      clientProperties: { connection_name: `${connectionName} (${role})` },
      timeout: connectTimeout,
      noDelay: true,
      signal,
    } as SocketOptions;
  }

  /** Opens the publishing connection, and ties its life to the consuming one. */
  async #pair(amqplib: Amqplib, consuming: ChannelModel): Promise<Session> {
    const socket = new AbortController();
    consuming.on('close', () => socket.abort());
    const options = this.#socketOptions(amqplib, 'publishing', socket.signal);
    const publishing = await amqplib.connect(this.#address.url, options);
    const session: Session = {
      consuming: new Connection(consuming),
      publishing: new Connection(publishing),
      blocked: false,
      fault: undefined,
    };

    consuming.on('close', (error) => this.#onLoss(session, error));
    publishing.on('error', () => {});
    publishing.on('close', (error) => {
      this.#onLoss(session, error);
      // Closing the connection that recovery watches is what starts the next session.
      if (!this.#ended) session.consuming.close();
    });
    publishing.on('blocked', (reason) => this.#onBlocked(session, reason));
    publishing.on('unblocked', () => this.#onBlocked(session, undefined));
    return session;
  }

  #onConnect(session: Session): void {
    if (this.#ended || session.fault) return;
    this.session = session;
    this.#connectedOnce = true;
    this.#lastReport = undefined;
    this.#wake();
    this.#events.resume();
    this.#host.setStatus('connected');
  }

  #onConnectFailed(cause: Error): void {
    if (this.#ended) return;
    const { error, lasting } = explainConnectFault(cause, this.#address);
    // Settings that worked before are right, and a broker that is starting up can refuse for a while.
    if (lasting && !this.#connectedOnce) {
      this.#giveUp(error);
    } else if (error.message !== this.#lastReport) {
      this.#lastReport = error.message;
      this.#host.report(error);
    }
  }

  #onLoss(session: Session, cause: Error | undefined): void {
    session.fault ??= cause ?? new Error('Connection closed');
    if (this.session !== session) return;
    this.session = undefined;
    this.#host.setStatus('reconnecting');
    const message = `Lost the connection to ${this.#address.label} (${reasonOf(session.fault)}). Reconnecting.`;
    this.#host.report(new PubSubError('connection', message, cause));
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

  #giveUp(cause: unknown): void {
    if (this.#ended) return;
    this.#ended =
      cause instanceof PubSubError
        ? cause
        : new PubSubError(
            'connection',
            `Could not connect to ${this.#address.label} (${reasonOf(cause)}).`,
            cause,
          );
    this.#host.fail(this.#ended);
    this.close();
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
