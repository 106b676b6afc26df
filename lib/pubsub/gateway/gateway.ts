import { Signal } from '../../signal/index.ts';
import { announce, announceError } from '../base/announce.ts';
import { Deadline } from '../base/deadline.ts';
import { messageOf, PubSubError } from '../base/errors.ts';
import { callable, check, checkSettings, type Rule, show, timeLimit } from '../base/settings.ts';
import { copyOf } from '../contract/encoded.ts';
import type { BrokerStatus } from '../wire/frames.ts';
import { type PortLike, type SocketLike, transport } from '../wire/line.ts';
import { listenForUpgrades, type Upgrade } from './attach.ts';
import { Budget } from './budget.ts';
import { Connections } from './connections.ts';
import type { AnsweredCall, Context, Refusal } from './context.ts';
import { expectDigest } from './digest.ts';
import { Disconnects } from './disconnects.ts';
import { Door } from './door.ts';
import { capacityFaults } from './faults.ts';
import { Feeds } from './feeds.ts';
import { limitsOf } from './limits.ts';
import {
  checkOptions,
  endpointOf,
  insideOf,
  listCalls,
  listPublishers,
  listSubscribers,
} from './listings.ts';
import type { ArgsOf, GatewayOptions, ServedBus, WriteAuthenticateFirst } from './options.ts';
import type { GatewayRequest } from './origin.ts';
import { expectNoJobs, sharedQueueOf } from './own-queue.ts';
import { Positions } from './positions.ts';
import { SharedLog } from './shared-log.ts';
import { makeUpgrader } from './upgrade.ts';
import type { UpgradingServer } from './upgrading-server.ts';

const urlPath: Rule = {
  expected: 'a path such as "/bus"',
  test: (value) => typeof value === 'string' && /^\/[^?#]*$/.test(value),
};

const httpServer: Rule = {
  expected: "a server of node:http or node:https, such as what an app's listen() gives",
  test: (value) =>
    ['on', 'off', 'listeners', 'emit', 'close'].every((name) => callable.test(Object(value)[name])),
};

const userOrTest: Rule = {
  expected: "a user's id, or a function",
  test: (value) => ['string', 'number', 'function'].includes(typeof value),
};

/** How long a page waits for the broker to take a consumer. It is better served late with a gap than not at all. */
const brokerPatience = 2000;

/**
 * Lets pages use a bus on the server, each through a `Remote`, as far as its rules allow.
 *
 * @example
 * import { definePubSub } from 'heddle/pubsub';
 * import { Local } from 'heddle/pubsub/local';
 * import * as v from 'valibot';
 *
 * const bus = new Local(definePubSub({ name: 'paper', broadcasts: { news: { message: v.string() } } }));
 * const gateway = new Gateway(bus, { authenticate: () => 'guest', subscribers: { news: { allow: () => true } } });
 */
export class Gateway<Bus extends ServedBus, User = WriteAuthenticateFirst> {
  #errors = Signal.trigger<PubSubError>();
  #refusals = Signal.trigger<Refusal<User>>();
  /** Faults on the server's side, such as a rule that threw. With no listener they are logged. */
  readonly errors: Signal<PubSubError> = this.#errors.signal;
  /** Each connection, publish and subscription that was refused, with the reason that the page is not told. */
  readonly refusals: Signal<Refusal<User>> = this.#refusals.signal;
  #answered = Signal.trigger<AnsweredCall<User>>();
  /** Each call that has been answered, for a log or metrics. */
  readonly answered: Signal<AnsweredCall<User>> = this.#answered.signal;
  #context: Context<User>;
  #disconnects: Disconnects<User>;
  #door: Door<User>;
  #upgrader: ReturnType<typeof makeUpgrader> | undefined;
  #connections: Connections<User>;
  #unreported = new Set(capacityFaults);
  #stops: (() => void)[] = [];
  #closed: Promise<void> | undefined;

  constructor(bus: Bus, options: GatewayOptions<Bus, User>) {
    checkOptions(bus, options);
    expectDigest();
    const limits = limitsOf(options.limits);
    const publishers = listPublishers(bus, options.publishers);
    const subscribers = listSubscribers(bus, options.subscribers);
    const calls = listCalls(bus, options.calls);
    const budget = new Budget(limits);
    const positions = new Positions<User>(limits.recheck);
    const feeds = new Feeds({ limits, positions }, budget);
    const brokerStatus = (status = bus.currentStatus): BrokerStatus =>
      status === 'connecting' || status === 'blocked' || status === 'reconnecting' ? status : 'connected';
    let lostAt = -Infinity;
    const source = insideOf(bus)?.log();
    const log =
      source &&
      new SharedLog<User>(source, {
        limits,
        subscribers,
        payer: budget.server,
        disconnected: (users, others) => this.#disconnects.hear(users, others),
        report: (error) => this.#report('', error),
      });
    this.#context = {
      limits,
      budget,
      positions,
      feeds,
      log,
      publishers,
      subscribers,
      calls,
      bus,
      brokerStatus,
      brokerAnswers: async (started) => {
        if (brokerStatus() !== 'reconnecting') await awaitBroker(started);
      },
      logAnswers: async (instant) => {
        const caughtUp = log?.notes.catchUp(instant);
        if (!caughtUp) return true;
        const status = brokerStatus();
        // A short outage is waited out. In a long one, nothing is held up behind the request.
        const patience = brokerPatience - (status === 'reconnecting' ? performance.now() - lostAt : 0);
        return patience > 0 && awaitBroker(caughtUp, status === 'connected' ? limits.ruleTimeout : patience);
      },
      watchCall: (user, name, bytes) => {
        if (this.#answered.listenerCount === 0) return undefined;
        const input = copyOf(bytes);
        return ({ answer, body }) => {
          const failure =
            answer?.type === 'reject' ? { code: answer.code, reason: answer.reason } : undefined;
          announce(this.#answered, {
            user,
            name,
            input,
            output: body === undefined ? body : copyOf(body),
            failure,
          });
        };
      },
      refused: (user, reason, limit) => {
        announce(this.#refusals, { user, reason });
        if (!limit || !this.#unreported.delete(limit)) return;
        const message = `Gateway: ${reason} Visitors who share one user, such as 'guest', share its limits. Later ones go to refusals alone.`;
        this.#report('', new PubSubError('limit', message));
      },
      failed: (where, cause) => this.#report(where, cause),
    };
    this.#door = new Door(options, this.#context);
    this.#connections = new Connections(this.#context, this.#door);
    this.#disconnects = new Disconnects(this.#context, this.#door, this.#connections);
    try {
      // A queue that all pages share is consumed from now on, so that it has a history and does not fill.
      for (const entry of subscribers.values()) {
        const shared = entry.rule.broadcast && !entry.short && sharedQueueOf(entry);
        if (shared) feeds.keep(shared);
      }
    } catch (refusal) {
      void feeds.close();
      void log?.close();
      throw refusal;
    }
    const watch = bus.status.handle((status) => {
      // Its pages move to another gateway, where they would otherwise wait for messages in vain.
      if (status === 'closing' || status === 'failed')
        void this.close(status === 'failed' ? { timeout: 0 } : {});
      else
        for (const connection of this.#connections.open)
          connection.tell({ type: 'status', status: brokerStatus() });
      if (status !== 'reconnecting') return;
      lostAt = performance.now();
      for (const feed of feeds.all()) feed.interrupt();
    });
    this.#stops.push(watch.cancel);
  }

  /** The user of each open connection. */
  get users(): User[] {
    return Array.from(this.#connections.open, ({ user }) => user);
  }

  /** What the gateway holds now, against its `limits`. For a health check or metrics. */
  get usage(): { readonly connections: number; readonly consumers: number; readonly memoryBytes: number } {
    const { pages, consumers, bytes, jobBytes, historyBytes } = this.#context.budget.total;
    return { connections: pages, consumers, memoryBytes: bytes + jobBytes + historyBytes };
  }

  /** Takes WebSocket connections on a Node server, at `/bus` by default. It needs the package ws. */
  attach(server: UpgradingServer, options: { readonly path?: string | undefined } = {}): void {
    check("attach's first argument", server, httpServer);
    checkSettings('attach(server, options)', options, {}, { path: urlPath });
    if (this.#closed) throw new PubSubError('closed', 'The gateway is closed. Make a new one.');
    const { upgrade } = this.#loadUpgrader();
    const refused = (reason: string) => this.#context.refused(undefined, reason);
    this.#stops.push(listenForUpgrades(server, options.path ?? '/bus', { upgrade, refused }));
  }

  /**
   * Takes one request of a Node server's `'upgrade'` event, whatever its path, where other code owns that event.
   * It checks the origin and the login, as `attach` does, and needs the package ws.
   */
  handleUpgrade(request: GatewayRequest, socket: { destroy(): unknown }, head: Uint8Array): void {
    void this.#loadUpgrader().upgrade(...([request, socket, head] as Upgrade));
  }

  /** Checks a request's origin and then its login, as `attach` does. Use it with `accept` on any other server. */
  async authenticate(request: GatewayRequest): Promise<User | undefined> {
    this.#door.expectLogin();
    return this.#door.isOriginAllowed(request) ? this.#door.logIn(() => request) : undefined;
  }

  /**
   * Serves a page on an open WebSocket or a MessagePort. With no user, it tells the page that it is refused.
   * Pass the request that `authenticate` got, so that the login can be checked again. Without it, a WebSocket
   * is ended at each check, and the page logs in anew.
   */
  accept(socketOrPort: SocketLike | PortLike, user: User | undefined, request?: GatewayRequest): void {
    check("accept's first argument", socketOrPort, transport);
    if (request) this.#door.expectLogin();
    this.#connections.accept(socketOrPort, user, request && (() => request));
  }

  /**
   * Ends a user's connections on every gateway, and gives their number on this one. Their pages come back through
   * `authenticate`. Pass what `identify` gives for the user, which by default is their `id`. A function cannot
   * travel, so with one, the other gateways check all of their logins and rules again, and pages that are away
   * from them get a gap.
   *
   * Other gateways hear of it only on RabbitMQ or a shared `LocalBroker`, and only if the contract has a `name`.
   * Otherwise they notice at their next `recheck`.
   */
  disconnect(user: string | number | ((user: User) => boolean)): number {
    check("disconnect's argument", user, userOrTest);
    return this.#disconnects.start(user);
  }

  /**
   * Marks this moment in the gateway's broadcasts, for a `Remote`'s `since`. Take it before you read the state
   * that you render. If the page follows a function entry with a queue of its own, name that with its arguments.
   * For several, call it for each and send the last result.
   */
  position(): Promise<string>;
  position<Name extends keyof Bus['subscribers'] & string>(
    name: Name,
    ...args: ArgsOf<Bus['subscribers'][Name]>
  ): Promise<string>;
  async position(name?: string, ...args: unknown[]): Promise<string> {
    const { feeds, subscribers, positions, log } = this.#context;
    if (name !== undefined) {
      const entry = subscribers.get(name);
      if (!entry?.rule.broadcast)
        throw new TypeError(`position: ${show(name)} is no broadcast of this gateway.`);
      if (entry.short) return this.position();
      const subscriber = endpointOf(entry, args);
      expectNoJobs(this.#context, entry, subscriber);
      // A render does not wait for the last second, which is all that AMQP's timestamps cannot tell apart.
      await feeds.prepare(subscriber, Date.now() - 1000);
      if (!this.#closed) feeds.record(subscriber);
    }
    const starting = feeds.all().filter(({ hasStarted }) => !hasStarted);
    if (starting.length > 0) await awaitBroker(Promise.allSettled(starting.map(({ ready }) => ready)));
    // So that a refusal of a moment ago is before the ticket, and does not void it.
    positions.now++;
    const own = positions.issueTicket();
    if (!log || this.#closed || !(await this.#context.logAnswers(performance.now()))) return own;
    return `${await own},${await log.positions.issueTicket()}`;
  }

  /**
   * Takes no more connections, gives the jobs, calls and publishes that are under way `timeout` milliseconds (10,000
   * by default), and ends every connection. Unsettled messages go back to their queues. The bus stays open.
   */
  close(options: { readonly timeout?: number | undefined } = {}): Promise<void> {
    checkSettings('close(options)', options, {}, { timeout: timeLimit });
    this.#closed ??= this.#shutDown(options.timeout ?? 10_000);
    return this.#closed;
  }

  async #shutDown(timeout: number): Promise<void> {
    for (const stop of this.#stops.splice(0)) stop();
    this.#upgrader?.stop();
    await this.#connections.close(timeout);
    const { feeds, log } = this.#context;
    const { pages } = this.#connections;
    const isUnfinished = [...pages.values()].some(({ unfinished }) => unfinished.count > 0);
    for (const { calls } of pages.values()) calls.abandonOthers(undefined);
    const goodbye = log?.sayGoodbye(isUnfinished);
    const { currentStatus } = this.#context.bus;
    if (goodbye && (currentStatus === 'connected' || currentStatus === 'closing')) await awaitBroker(goodbye);
    await Promise.all([feeds.close(), log && awaitBroker(log.close())]);
  }

  #loadUpgrader(): ReturnType<typeof makeUpgrader> {
    this.#door.expectLogin();
    this.#upgrader ??= makeUpgrader<User>({
      maxBytes: this.#context.limits.messageBytes,
      isOriginAllowed: (request) => this.#door.isOriginAllowed(request),
      logIn: (request) => this.#door.logIn(request),
      accept: (socket, user, request) => this.#connections.accept(socket, user, request),
      failed: this.#context.failed,
    });
    return this.#upgrader;
  }

  #report(where: string, cause: unknown): void {
    const error =
      cause instanceof PubSubError
        ? cause
        : new PubSubError('handler', `Gateway: ${where} failed (${messageOf(cause)}).`, cause);
    announceError(this.#errors, error);
  }
}

/** Gives whether the answer came in time. */
function awaitBroker(answer: Promise<unknown>, patience = brokerPatience): Promise<boolean> {
  const deadline = new Deadline(patience);
  return deadline.meets(answer).finally(() => deadline.clear());
}
