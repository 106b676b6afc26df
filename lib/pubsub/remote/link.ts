import { messageOf, PubSubError, type PubSubErrorCode } from '../base/errors.ts';
import { explain } from '../base/explain.ts';
import { randomText } from '../base/message-id.ts';
import type { Encoded } from '../contract/encoded.ts';
import type { DriverHost } from '../drivers/driver.ts';
import { Reconnector } from '../drivers/reconnector.ts';
import {
  encodeFrame,
  type FrameOf,
  type GatewayFrame,
  type PageFrame,
  protocolMinor,
  protocolVersion,
  splitFrame,
} from '../wire/frames.ts';
import { Line, type LineListener, type PortLike, type Sendable, type SocketLike } from '../wire/line.ts';
import { PartialFrame } from '../wire/parts.ts';
import { open, type RemoteOptions } from './options.ts';

/** What a link tells its driver. */
export interface LinkListener {
  up(): void;
  /** `taken` is the last publish or call that the gateway took up, if it has said so. */
  down(session: string | undefined, taken: number | undefined): void;
  /** Whether something would be lost if the page were closed now. */
  isBusy(): boolean;
  /** The page is going for good. */
  leaving(): void;
  received(frame: GatewayFrame, body: Uint8Array): void;
}

type Parts = [head: object, body: Encoded] | undefined;

/** What a link needs of a line. */
type OpenLine = (
  transport: SocketLike | PortLike,
  listener: LineListener & { received(message: Encoded, frame?: Parts): void },
) => Pick<Line, 'send' | 'close'>;

/** After each of the first four the network may be another. Those of the document bubble to the window. */
const pageEvents = ['online', 'offline', 'visibilitychange', 'pageshow', 'pagehide', 'beforeunload'];

type State = 'dialling' | 'up' | 'probing' | 'waiting';

/** Keeps a page connected to its gateway, on one line after another. */
export class Link {
  /** The gateway's terms, while there is a connection. */
  welcome: FrameOf<GatewayFrame, 'welcome'> | undefined;
  /** How much it has received on this connection. */
  read = 0;
  /** A page with calls replaces this. */
  openLine: OpenLine = (transport, listener) => new Line(transport, listener);
  #options: RemoteOptions;
  #listener: LinkListener;
  #host!: DriverHost;
  #reconnector!: Reconnector;
  /** A secret, by which a gateway knows this page again, and gives a publish that is sent again the same id. */
  #client = randomText();
  #state: State = 'waiting';
  #line: ReturnType<OpenLine> | undefined;
  #partial: PartialFrame | undefined;
  /** Ends the state: the time to connect, the next look at the line, or the time to answer. */
  #timer: ReturnType<typeof setTimeout> | undefined;
  #attempts = 0;
  #heardAt = 0;
  #toldAt = 0;
  #bytesTold = 0;

  constructor(options: RemoteOptions, listener: LinkListener) {
    this.#options = options;
    this.#listener = listener;
  }

  start(host: DriverHost): void {
    this.#host = host;
    for (const type of pageEvents) globalThis.addEventListener?.(type, this.#onPageEvent);
    this.#reconnector = new Reconnector(this.#options.reconnect, host, () => this.#dial());
    this.#reconnector.dialNow();
  }

  /** Sends a frame, if there is a connection. */
  send(frame: PageFrame | Sendable): void {
    const { welcome } = this;
    if (welcome)
      this.#line?.send(
        Object(frame).type ? encodeFrame(frame as PageFrame) : (frame as Sendable),
        welcome.minor,
      );
  }

  close(): void {
    for (const type of pageEvents) globalThis.removeEventListener?.(type, this.#onPageEvent);
    this.#reconnector.stop();
    this.#hangUp();
  }

  #enter(state: State, wait = 0, then?: () => unknown): void {
    this.#state = state;
    clearTimeout(this.#timer);
    if (then) this.#timer = setTimeout(then, wait);
  }

  async #dial(): Promise<void> {
    const attempt = ++this.#attempts;
    const options = this.#options;
    this.#enter('dialling', options.connectTimeout ?? 10_000, () => this.#lose(explain('no-answer')));
    try {
      // Not at once, so that a listener added after the constructor hears of a failure.
      const opened = await Promise.resolve(options).then(open);
      const line = this.openLine(opened, {
        opened: (line) =>
          line.send(
            encodeFrame({
              type: 'hello',
              version: protocolVersion,
              client: this.#client,
              minor: protocolMinor,
            }),
          ),
        received: (message: Encoded, frame: Parts = splitFrame(message as Uint8Array)) => {
          this.read += message.length;
          this.#receive(frame);
        },
        // A server that dies loses all its pages at once, and they should not all come back at once.
        closed: () =>
          this.#reconnector.everConnected
            ? this.#lose('', this.welcome && (options.reconnect?.initialDelay ?? 100) * 10)
            : this.#lose(explain('unreachable')),
      });
      if (attempt === this.#attempts) this.#line = line;
      else line.close();
    } catch (cause) {
      if (attempt === this.#attempts) this.#lose(messageOf(cause), 0, 'connection', cause);
    }
  }

  #receive(parts: Parts): void {
    const [frame, body] = (parts ?? []) as [GatewayFrame | undefined, Uint8Array];
    const { welcome } = this;
    const now = Date.now();
    this.#heardAt = now;
    if (!frame) this.#lose(explain('not-a-gateway'));
    else if (frame.type === 'bye') {
      this.#hangUp(frame.taken);
      this.#lose(frame.reason, frame.spread, frame.code);
    } else if (frame.type === 'welcome') {
      this.welcome = frame;
      this.#toldAt = now;
      this.#reconnector.connected();
      this.#watch();
      this.#listener.up();
      this.#host.setStatus(frame.status ?? 'connected');
    } else if (welcome) {
      if (this.#state === 'probing') this.#watch();
      // By time too, since on a slow line the gateway's ping waits behind all that was sent before it.
      if (
        frame.type === 'ping' ||
        now - this.#toldAt > welcome.heartbeat ||
        this.read - this.#bytesTold >= Math.min(welcome.window / 4, 0x10000)
      ) {
        this.#bytesTold = this.read;
        this.#toldAt = now;
        this.send({ type: 'read', bytes: this.read });
      }
      if (frame.type === 'status') this.#host.setStatus(frame.status);
      else if (frame.type === 'part') {
        const partial = this.#partial ?? new PartialFrame(frame.length);
        this.#partial = partial.add(body) ? undefined : partial;
        if (!this.#partial) this.#receive(splitFrame(partial.bytes));
      } else this.#listener.received(frame, body);
    }
  }

  /** Goes by the wall clock, which runs on while a device sleeps and its timers stand still. */
  #watch(): void {
    const heartbeat = this.welcome?.heartbeat ?? 0;
    this.#enter('up', Math.min(heartbeat / 2, 1000), () =>
      Date.now() - this.#heardAt > heartbeat * 1.5 ? this.#probe() : this.#watch(),
    );
  }

  #probe(): void {
    this.send({ type: 'ping' });
    const wait = Math.min(this.welcome?.heartbeat ?? 0, 3000);
    // In two steps: if the page itself stood still, as for an alert, the answer waits behind the first timer.
    this.#enter('probing', wait, () =>
      this.#enter('probing', wait / 10, () => this.#lose(explain('silent'))),
    );
  }

  #onPageEvent = (event: Event) => {
    const { type, persisted } = event as PageTransitionEvent;
    if (type === 'beforeunload') {
      if (this.#listener.isBusy()) event.preventDefault();
    } else if (type === 'pagehide') {
      if (!persisted) this.#listener.leaving();
    } else if (this.#state === 'up') this.#probe();
    // An attempt that began on the old network may hang.
    else if (
      this.#state === 'waiting' ||
      (this.#state === 'dialling' && type === 'online' && !this.#options.port)
    ) {
      this.#hangUp();
      this.#reconnector.dialNow();
    }
  };

  #hangUp(taken?: number): void {
    const wasUp = this.welcome;
    this.send({ type: 'bye' });
    this.#enter('waiting');
    this.#attempts++;
    this.#line?.close();
    this.#line = this.welcome = this.#partial = undefined;
    this.read = this.#bytesTold = 0;
    if (wasUp) this.#listener.down(wasUp.session, taken);
  }

  #lose(reason: string, spread?: number, code: PubSubErrorCode = 'connection', cause?: unknown): void {
    const error = new PubSubError(code, explain('no-gateway', reason), cause);
    if (this.#options.port || (code !== 'connection' && code !== 'limit')) {
      this.close();
      this.#host.fail(error);
    } else {
      this.#hangUp();
      this.#reconnector.lost(error, spread);
    }
  }
}
