import type { IClientOptions, MqttClient } from 'mqtt';
import { PubSubError } from '../base/errors.ts';
import { askCredentials } from '../drivers/ask-credentials.ts';
import { reconnectDelay } from '../drivers/backoff.ts';
import type { DriverHost } from '../drivers/driver.ts';
import { loadPeer } from '../drivers/load-peer.ts';
import { describeFault } from '../drivers/network-faults.ts';
import type { Address } from './address.ts';
import { type Connection, connectionOf, type Packet, takeMessages } from './connection.ts';
import { answersOldProtocol, type Connect, dialOptions, randomClientId } from './dial.ts';
import { explainConnectFault, explainLoss, isHangUp, noMqtt5, shorterSession } from './faults.ts';
import type { Intake } from './intake.ts';
import { defaultReceiveMaximum, type MqttOptions } from './options.ts';

/** How a link and the rest of the driver work together. */
export interface LinkEvents {
  readonly intake: Intake;
  /** How long the next connection should ask the broker to keep the session. */
  sessionSeconds(): number;
  up(connection: Connection): void;
  down(cause: unknown): void;
  message(packet: Packet, connection: Connection): void;
  /** There will be no more connections. */
  ended(error: PubSubError): void;
}

/** A connection that ends sooner counts as a failure, or two buses with one id would fight at full speed. */
const steadyAfter = 10_000;
/** Of a run of attempts that are hung up on, one in this many is followed by a try of MQTT 3.1.1. */
const probeEvery = 8;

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
  #connect!: Connect;
  #client: MqttClient | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #failures = 0;
  #hangUps = 0;
  /** True when the broker answered MQTT 3.1.1 just before this attempt. */
  #speaksOld = false;
  #lastReport: string | undefined;
  #grantReported: number | undefined;
  #everConnected = false;
  #renewing = false;
  #closing = new AbortController();

  constructor(address: Address, options: MqttOptions, host: DriverHost, events: LinkEvents) {
    this.#address = address;
    this.#options = options;
    this.#host = host;
    this.#events = events;
    this.#clientId = options.clientId ?? randomClientId();
    loadPeer('heddle/pubsub/mqtt needs', 'mqtt', () => import('mqtt')).then(
      ({ connect }) => {
        this.#connect = connect;
        this.#attempt();
      },
      (error: PubSubError) => this.#fail(error),
    );
  }

  /** Disconnects and resumes the session at once, which is the only way to change its length. */
  renew(): void {
    if (this.#renewing || this.#closed || !this.#client?.connected) return;
    this.#renewing = true;
    this.#client.end();
  }

  async close(deadline: AbortSignal): Promise<void> {
    this.#closing.abort();
    clearTimeout(this.#timer);
    const client = this.#client;
    if (client?.connected && !deadline.aborted) {
      await new Promise<void>((resolve) => {
        deadline.addEventListener('abort', () => resolve());
        client.once('close', resolve);
        client.end(false, this.#options.durable ? {} : { properties: { sessionExpiryInterval: 0 } });
      });
    }
    client?.stream.destroy();
    this.#events.intake.detach();
    this.#events.ended(new PubSubError('closed', 'The bus is closed.'));
  }

  get #closed(): boolean {
    return this.#closing.signal.aborted;
  }

  async #attempt(): Promise<void> {
    if (this.#closed) return;
    let dial: IClientOptions;
    try {
      dial = dialOptions(
        this.#address,
        this.#options,
        await askCredentials(this.#options, this.#closing.signal),
      );
    } catch (error) {
      this.#tryAgain(error as PubSubError);
      return;
    }
    if (this.#closed) return;

    const { durable, receiveMaximum = defaultReceiveMaximum } = this.#options;
    const sessionSeconds = this.#events.sessionSeconds();
    try {
      this.#client = this.#connect({
        ...dial,
        protocolVersion: 5,
        clientId: this.#clientId,
        clean: !durable && !this.#everConnected,
        properties: { sessionExpiryInterval: sessionSeconds, receiveMaximum },
      });
    } catch (cause) {
      const message = `Cannot connect to ${this.#address.label} (${describeFault(cause)}). Check options.url and options.tls.`;
      this.#fail(new PubSubError('connection', message, cause));
      return;
    }
    this.#follow(this.#client, dial, sessionSeconds);
  }

  #follow(client: MqttClient, dial: IClientOptions, sessionSeconds: number): void {
    const events = this.#events;
    // Otherwise a small packet waits for the answer to the one before it.
    (client.stream as { setNoDelay?: () => void }).setNoDelay?.();

    let connection: Connection | undefined;
    let connectedAt = 0;
    let cause: unknown;
    // A resumed session's messages can be read before MQTT.js says that it has connected.
    const early: Packet[] = [];
    takeMessages(client, events.intake, (packet) =>
      connection ? events.message(packet, connection) : early.push(packet),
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
      connection = connectionOf(client, connack, sessionSeconds);
      connectedAt = performance.now();
      this.#everConnected = true;
      this.#lastReport = undefined;
      events.intake.attach(client);
      events.up(connection);
      for (const packet of early.splice(0)) events.message(packet, connection);
      this.#host.setStatus('connected');
      this.#checkGrant(sessionSeconds, connack.properties?.sessionExpiryInterval);
    });
    // In a microtask, because MQTT.js may close first and give its reason after.
    client.once('close', () =>
      queueMicrotask(() => {
        this.#client = undefined;
        events.intake.detach();
        if (this.#closed) return;
        if (connection) this.#onLoss(connectedAt, cause);
        else this.#onConnectFailed(dial, cause);
      }),
    );
  }

  #checkGrant(asked: number, granted = asked): void {
    const { durable, sessionSeconds } = this.#options;
    // Nobody counts on the length of a default session, unless there is none at all.
    const matters = durable || sessionSeconds !== undefined || granted === 0;
    if (granted >= asked || !matters || granted === this.#grantReported) return;
    this.#grantReported = granted;
    this.#host.report(shorterSession(this.#address, asked, granted));
  }

  #onLoss(connectedAt: number, cause: unknown): void {
    const planned = this.#renewing;
    this.#renewing = false;
    this.#events.down(cause);
    if (performance.now() - connectedAt > steadyAfter) this.#failures = 0;
    const { error, lasting } = explainLoss(cause, this.#address, this.#clientId);
    if (lasting) {
      this.#fail(error);
      return;
    }
    if (!planned) {
      this.#tryAgain(error);
      return;
    }
    this.#host.setStatus('reconnecting');
    this.#attempt();
  }

  async #onConnectFailed(dial: IClientOptions, cause: unknown): Promise<void> {
    const suspect = !this.#everConnected && isHangUp(cause);
    // Twice, with an answer between: a broker that was only starting up would have taken the second.
    if (suspect && this.#speaksOld) {
      this.#fail(noMqtt5(this.#address, cause));
      return;
    }
    const { error, lasting } = explainConnectFault(cause, this.#address, dial.username);
    if (lasting && !this.#everConnected) {
      this.#fail(error);
      return;
    }
    const probing = suspect && this.#hangUps++ % probeEvery === 0;
    this.#speaksOld = probing && (await answersOldProtocol(this.#connect, dial, this.#closing.signal));
    this.#tryAgain(error);
  }

  #tryAgain(error: PubSubError): void {
    if (this.#closed) return;
    this.#timer = setTimeout(() => this.#attempt(), reconnectDelay(++this.#failures, this.#options));
    if (this.#everConnected) this.#host.setStatus('reconnecting');
    if (error.message !== this.#lastReport) this.#host.report(error);
    this.#lastReport = error.message;
  }

  #fail(error: PubSubError): void {
    this.#events.ended(error);
    this.#host.fail(error);
  }
}
