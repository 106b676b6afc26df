import type { IClientOptions, MqttClient } from 'mqtt';
import { PubSubError } from '../base/errors.ts';
import { nextMessageId } from '../base/message-id.ts';
import { backoff } from '../drivers/backoff.ts';
import type { DriverHost } from '../drivers/driver.ts';
import { loadPeer } from '../drivers/load-peer.ts';
import { describeFault } from '../drivers/network-faults.ts';
import type { Address } from './address.ts';
import { type Connection, connectionOf, type Packet, takeMessages } from './connection.ts';
import { explainConnectFault, reason } from './faults.ts';
import type { MqttOptions } from './options.ts';
import { maxWaiting } from './topic-queue.ts';

/** What a link tells the rest of the driver. */
export interface LinkEvents {
  up(connection: Connection): void;
  down(): void;
  message(packet: Packet, connection: Connection): void;
  /** There will be no more connections. */
  ended(error: PubSubError): void;
}

type Connect = (options: IClientOptions) => MqttClient;

/** A connection that ends sooner counts as a failure, or two buses with one id would fight at full speed. */
const steadyAfter = 10_000;

/**
 * Keeps one connection open. Each attempt gets a new client, because one that reconnects by itself has
 * no backoff, and sends publishes again after their callers have been told that they failed.
 */
export class Link {
  #address: Address;
  #options: MqttOptions;
  #host: DriverHost;
  #events: LinkEvents;
  #clientId: string;
  #client: MqttClient | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #failures = 0;
  #lastReport: string | undefined;
  #everConnected = false;
  #closed = false;

  constructor(address: Address, options: MqttOptions, host: DriverHost, events: LinkEvents) {
    this.#address = address;
    this.#options = options;
    this.#host = host;
    this.#events = events;
    // Every broker must take an id of up to 23 letters and digits.
    this.#clientId = options.clientId ?? nextMessageId().replace('-', '').slice(0, 23);
    loadPeer('heddle/pubsub/mqtt needs', 'mqtt', () => import('mqtt')).then(
      ({ connect }) => this.#attempt(connect),
      (error: PubSubError) => this.#fail(error),
    );
  }

  async close(deadline: AbortSignal): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    this.#events.ended(new PubSubError('closed', 'The bus is closed.'));
    const client = this.#client;
    if (!client) return;
    if (client.connected && !deadline.aborted) {
      await new Promise<void>((resolve) => {
        deadline.addEventListener('abort', () => resolve());
        client.once('close', resolve);
        client.end(false, this.#options.durable ? {} : { properties: { sessionExpiryInterval: 0 } });
      });
    }
    client.stream.destroy();
  }

  #clientOptions(): IClientOptions {
    const { durable, tls, connectTimeout = 10_000, keepAliveSeconds = 60, sessionSeconds } = this.#options;
    return {
      ...this.#address.parts,
      ...(tls as IClientOptions),
      wsOptions: { ...tls } as IClientOptions['wsOptions'],
      protocolVersion: 5,
      clientId: this.#clientId,
      clean: !durable && !this.#everConnected,
      keepalive: keepAliveSeconds,
      connectTimeout,
      reconnectPeriod: 0,
      resubscribe: false,
      properties: {
        sessionExpiryInterval: sessionSeconds ?? (durable ? 86_400 : 300),
        receiveMaximum: maxWaiting,
      },
    };
  }

  #attempt(connect: Connect): void {
    if (this.#closed) return;
    let client: MqttClient;
    try {
      client = connect(this.#clientOptions());
    } catch (cause) {
      const message = `Cannot connect to ${this.#address.label} (${describeFault(cause)}). Check options.url and options.tls.`;
      this.#fail(new PubSubError('connection', message, cause));
      return;
    }
    this.#client = client;
    // Otherwise a small packet waits for the answer to the one before it.
    (client.stream as { setNoDelay?: () => void }).setNoDelay?.();

    let connection: Connection | undefined;
    let connectedAt: number | undefined;
    let cause: unknown;
    // A resumed session's messages can be read before MQTT.js says that it has connected.
    const early: Packet[] = [];
    takeMessages(client, (packet) =>
      connection ? this.#events.message(packet, connection) : early.push(packet),
    );
    const noteFault = (error: unknown) => {
      cause ??= error;
    };
    client.on('error', noteFault);
    // MQTT.js passes on only those errors of its socket that have a code.
    client.stream.on('error', noteFault);
    client.on('disconnect', ({ reasonCode: code = 0 }) => {
      noteFault(Object.assign(new Error(`the broker disconnected, with reason code ${code}`), { code }));
      client.stream.destroy();
    });
    client.once('connect', (connack) => {
      if (this.#closed || this.#client !== client) return;
      connection = connectionOf(client, connack);
      connectedAt = performance.now();
      this.#everConnected = true;
      this.#lastReport = undefined;
      this.#events.up(connection);
      for (const packet of early.splice(0)) this.#events.message(packet, connection);
      this.#host.setStatus('connected');
    });
    // In a microtask, because MQTT.js may close first and give its reason after.
    client.once('close', () => queueMicrotask(() => this.#ended(connect, connectedAt, cause)));
  }

  #ended(connect: Connect, connectedAt: number | undefined, cause: unknown): void {
    this.#client = undefined;
    if (this.#closed) return;
    const { label } = this.#address;
    let error: PubSubError;
    let lasting: boolean;
    if (connectedAt === undefined) {
      ({ error, lasting } = explainConnectFault(cause, this.#address));
      lasting &&= !this.#everConnected;
    } else {
      this.#events.down();
      if (performance.now() - connectedAt > steadyAfter) this.#failures = 0;
      lasting = (cause as { code?: unknown } | undefined)?.code === reason.takenOver;
      const why = cause === undefined ? '' : ` (${describeFault(cause)})`;
      const message = lasting
        ? `Another client took the session "${this.#clientId}" on ${label}. Give each bus its own clientId.`
        : `Lost the connection to ${label}${why}. Reconnecting.`;
      error = new PubSubError('connection', message, cause);
    }
    if (lasting) {
      this.#fail(error);
      return;
    }

    const { initialDelay, maxDelay } = this.#options.reconnect ?? {};
    const wait = backoff(++this.#failures, initialDelay, maxDelay ?? Math.max(initialDelay ?? 0, 10_000));
    this.#timer = setTimeout(() => this.#attempt(connect), wait);
    if (this.#everConnected) this.#host.setStatus('reconnecting');
    if (error.message !== this.#lastReport) this.#host.report(error);
    this.#lastReport = error.message;
  }

  #fail(error: PubSubError): void {
    this.#events.ended(error);
    this.#host.fail(error);
  }
}
