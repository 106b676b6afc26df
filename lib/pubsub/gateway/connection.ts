import { later } from '../base/timers.ts';
import type { Encoded } from '../contract/encoded.ts';
import { parseJson } from '../contract/parse-json.ts';
import {
  encodeFrame,
  type Fault,
  type FrameOf,
  type GatewayFrame,
  type PageFrame,
  protocolMinor,
  protocolVersion,
} from '../wire/frames.ts';
import { Line, type PortLike, type SocketLike } from '../wire/line.ts';
import { PartialFrame, partBytes } from '../wire/parts.ts';
import { fitsIn, pieceLength, TextReader, textMinor } from '../wire/text.ts';
import { Allowance } from './allowance.ts';
import type { Account } from './budget.ts';
import type { Context } from './context.ts';
import {
  flooding,
  malformed,
  noMemory,
  otherVersion,
  silent,
  tooFast,
  tooLarge,
  tooManyPages,
  tooSlow,
} from './faults.ts';
import { Outlet } from './outlet.ts';
import { type Login, Page } from './page.ts';
import { isPageFrame, readPageFrame } from './page-frames.ts';
import { Requests } from './requests.ts';

/** How long a page gets to answer the closing of its socket. */
const closeGrace = 1000;

/** Ends a connection, and tells its page why if there is a fault. With `isPatient`, all that waits for it may still leave. */
export function sayGoodbye(
  line: Line,
  fault: (Fault & { taken?: number | undefined }) | undefined,
  isPatient = false,
): void {
  const socket = line.transport as { terminate?(): void; bufferedAmount?: number };
  const isStalled = !isPatient && (socket.bufferedAmount ?? 0) > 0x10000;
  if (fault) line.send(encodeFrame({ type: 'bye', ...fault }));
  line.close();
  // A socket holds all that waits for it until it ends, and no account pays for that any more.
  if (isStalled) socket.terminate?.();
  else if (socket.terminate) later(closeGrace, () => socket.terminate?.());
}

/** One page's connection: it reads the page's frames, and ends when the page breaks a limit or goes silent. */
export class Connection<User> {
  readonly outlet: Outlet;
  #context: Context<User>;
  #pages: Map<string, Page<User>>;
  #login: Login<User>;
  #account: Account;
  #line: Line;
  #onEnd: (givenBack: Promise<unknown>) => void;
  /** Undefined until the page has said hello. */
  #requests: Requests<User> | undefined;
  #partial: PartialFrame | undefined;
  /** Only for a page that may send text. */
  #reader: TextReader | undefined;
  /** What the account pays for frames that have begun and not ended. */
  #unfinishedBytes = 0;
  /** About what the messages take that the reader's unfinished frame keeps alive. */
  #textBytes = 0;
  #allowance: Allowance;
  /** For frames that come to nothing. It is wide, since an honest page's burst is only refused. */
  #waste = new Allowance(1000, 10_000);
  #missedBeats = 0;
  #shownAt = -Infinity;
  /** While it finishes its jobs, a page may still publish their results. */
  #state: 'open' | 'finishing jobs' | 'finishing' | 'ended' = 'open';

  constructor(
    context: Context<User>,
    pages: Map<string, Page<User>>,
    transport: SocketLike | PortLike,
    login: Login<User>,
    account: Account,
    onEnd: (givenBack: Promise<unknown>) => void,
  ) {
    const { rate, burst, waitingBytes } = context.limits;
    this.#context = context;
    this.#pages = pages;
    this.#login = login;
    this.#account = account;
    this.#onEnd = onEnd;
    this.#allowance = new Allowance(rate, burst);
    account.charge('sockets', 1);
    this.#line = new Line(transport, {
      received: (message) =>
        typeof message === 'string' ? this.#receiveText(message) : this.#receive(message),
      closed: () => this.#end(),
    });
    this.outlet = new Outlet(this.#line, waitingBytes, account, () => this.#flow());
  }

  /** False until its page has said hello. */
  get hasPage(): boolean {
    return this.#requests !== undefined;
  }

  /** As the latest check of the login gave it. */
  get user(): User {
    return this.#requests?.page.user ?? this.#login.user;
  }

  /** Called at each heartbeat. It counts beats and not time, so that a pause of the server drops nobody. */
  beat(): void {
    if (++this.#missedBeats <= 2) this.tell({ type: 'ping' });
    else if (this.outlet.isFull) this.#expel(tooSlow);
    else this.#end(silent);
  }

  /** Sends a frame, if the page has said hello. */
  tell(frame: GatewayFrame): void {
    if (this.#requests) this.outlet.tell(frame);
  }

  /** Ends the connection now. */
  drop(fault: Fault): void {
    if (this.#requests?.page.connection === this) this.#requests.page.revokeRequests();
    this.#end(fault);
  }

  /** Resolves when the page's jobs are done and its requests are answered. It sends later ones elsewhere. */
  async finish(): Promise<void> {
    if (this.#state === 'open') this.#state = 'finishing jobs';
    await this.#requests?.finishJobs();
    if (this.#state !== 'ended') this.#state = 'finishing';
    await this.#requests?.page.unfinished.idle();
  }

  #expel(fault: Fault): void {
    this.drop(fault);
    this.#context.refused(this.user, `A connection was ended. ${fault.reason}`);
  }

  #end(fault?: Fault): void {
    if (this.#state === 'ended') return;
    const isClosing = this.#state !== 'open';
    this.#state = 'ended';
    this.outlet.flush();
    sayGoodbye(this.#line, fault && { ...fault, taken: this.#requests?.taken }, isClosing);
    const requests = this.#requests;
    const givenBack = Array.from(requests?.subscriptions.keys() ?? [], (sub) => requests?.cancel(sub));
    this.outlet.close();
    this.#partial = this.#reader = undefined;
    this.#textBytes = 0;
    this.#weighUnfinished();
    requests?.page.detach(this);
    this.#account.charge('sockets', -1);
    this.#onEnd(Promise.all(givenBack));
  }

  #receive(bytes: Uint8Array): void {
    const { messageBytes } = this.#context.limits;
    const parts = bytes.length <= messageBytes && readPageFrame(bytes);
    if (!parts) this.#expel(parts === false ? tooLarge(messageBytes) : malformed);
    else this.#take(parts[0], bytes.subarray(0, bytes.length - parts[1].length), parts[1]);
  }

  #receiveText(message: string): void {
    const { messageBytes } = this.#context.limits;
    const reader = this.#reader;
    if (!reader || message.length > messageBytes) {
      this.#expel(reader ? tooLarge(messageBytes) : malformed);
      return;
    }
    this.outlet.useText();
    const before = reader.unfinished;
    let isUseful = message.length >= pieceLength(messageBytes);
    reader.read(message, (head, body) => {
      if (this.#state === 'ended') return;
      const frame = fitsIn(head + body, messageBytes) && parseJson(head);
      isUseful = true;
      this.#textBytes = 0;
      if (isPageFrame(frame) && frame.type === 'call') this.#take(frame, head, body);
      else this.#expel(frame === false ? tooLarge(messageBytes) : malformed);
    });
    if (this.#state === 'ended') return;
    if (reader.unfinished > 0) this.#textBytes += message.length * 2 + 64;
    if (reader.unfinished > messageBytes) this.#expel(tooLarge(messageBytes));
    else if (reader.unfinished > before) this.#showLife();
    this.#weighUnfinished();
    this.#noteFrame(isUseful);
  }

  #take(frame: PageFrame, head: Encoded, body: Encoded): void {
    const requests = this.#requests;
    if (requests) this.#noteFrame(this.#act(requests, frame, head, body));
    else this.#greet(frame);
  }

  #noteFrame(isUseful: boolean): void {
    if (this.#state === 'ended') return;
    // A page that talks but does not read is as good as gone.
    if (!this.outlet.isFull) this.#missedBeats = 0;
    if (this.outlet.overflows) this.#expel(tooSlow);
    else if (!isUseful && !this.#waste.take()) this.#expel(flooding);
  }

  #greet(frame: PageFrame): void {
    if (frame.type !== 'hello') this.#expel(malformed);
    else if (frame.version !== protocolVersion) this.#expel(otherVersion);
    else this.#welcome(frame);
  }

  #welcome({ client, minor }: FrameOf<PageFrame, 'hello'>): void {
    const context = this.#context;
    const { limits } = context;
    const pages = this.#pages;
    const account = this.#account;
    const key = JSON.stringify([account.key, client]);
    const known = pages.get(key);
    if (
      !known?.connection &&
      (account.pages >= limits.userConnections || account.total.pages >= limits.connections)
    ) {
      const setting = account.pages >= limits.userConnections ? 'userConnections' : 'connections';
      this.drop(tooManyPages);
      context.refused(this.user, `A connection was refused, as limits.${setting} is reached.`, tooManyPages);
      return;
    }
    const page = known ?? new Page(context, account, client, this.#login, () => pages.delete(key));
    pages.set(key, page);
    page.attach(this, this.#login);
    this.#requests = new Requests(context, page, this.outlet);
    this.#missedBeats = 0;
    this.outlet.takesParts = Boolean(minor);
    if ((minor ?? 0) >= textMinor) this.#reader = new TextReader();

    const { heartbeat, messageBytes: maxBytes, waitingBytes: window, rate, burst } = limits;
    const pace = Number.isFinite(rate + burst) && { rate, burst };
    const newer = minor
      ? { minor: protocolMinor, status: context.brokerStatus(), session: page.calls.session }
      : {};
    this.tell({ type: 'welcome', version: protocolVersion, heartbeat, maxBytes, window, ...pace, ...newer });
    // The page answers this ping after it has sent its first subscriptions, which is how `loadedAt` gets set.
    if (minor && !known) this.tell({ type: 'ping' });
  }

  /** Gives whether the frame did something that the page had a right to. */
  #act(requests: Requests<User>, frame: PageFrame, head: Encoded, body: Encoded): boolean {
    const outlet = this.outlet;
    switch (frame.type) {
      case 'publish':
      case 'call':
      case 'subscribe':
        if (frame.type === 'subscribe' && requests.subscriptions.has(frame.sub)) break;
        if (this.#state !== 'open' && (this.#state !== 'finishing jobs' || frame.type === 'subscribe'))
          return false;
        return this.#allowance.take()
          ? requests.add(frame, head, body)
          : requests.refuse(frame, tooFast(this.#context.limits.rate));
      case 'abort':
        requests.page.calls.abort(frame.ref);
        return false;
      case 'part':
        return this.#addPart(frame.length, body as Uint8Array);
      case 'ack':
      case 'nack':
      case 'aside':
        return this.#settle(requests, frame);
      case 'pause':
      case 'resume':
        requests.subscriptions.get(frame.sub)?.pause?.(frame.type === 'pause');
        return false;
      case 'stop':
        requests.stop(frame.sub);
        return false;
      case 'cancel':
        void requests.cancel(frame.sub).then(() => outlet.tell({ type: 'cancelled', sub: frame.sub }));
        this.#flow();
        return false;
      case 'read':
        if (!outlet.noteRead(frame.bytes)) return false;
        requests.page.loadedAt ??= {
          feeds: this.#context.positions.now,
          log: this.#context.log?.positions.now,
        };
        requests.page.calls.noteRead(outlet, frame.bytes);
        this.#missedBeats = 0;
        this.#flow();
        return true;
      case 'ping':
        outlet.tell({ type: 'pong' });
        return false;
      case 'bye':
        this.#end();
        return true;
    }
    this.#expel(malformed);
    return false;
  }

  #addPart(length: number, part: Uint8Array): boolean {
    const { messageBytes } = this.#context.limits;
    if (length > messageBytes) this.#expel(tooLarge(messageBytes));
    else if (part.length > (this.#partial?.missing ?? length) || part.length === 0) this.#expel(malformed);
    if (this.#state === 'ended') return false;
    const partial = this.#partial ?? new PartialFrame(length);
    const isWhole = partial.add(part);
    this.#partial = isWhole ? undefined : partial;
    this.#weighUnfinished();
    // The page's own ping waits behind what it is sending.
    if (!isWhole) this.#showLife();
    // Parts within parts would only be a way to make work.
    else if (readPageFrame(partial.bytes)?.[0].type === 'part') this.#expel(malformed);
    else this.#receive(partial.bytes);
    return isWhole || part.length >= partBytes;
  }

  #showLife(): void {
    const now = performance.now();
    if (now - this.#shownAt < Math.min(this.#context.limits.heartbeat / 10, 500)) return;
    this.#shownAt = now;
    this.tell({ type: 'pong' });
  }

  /** A page may never end a frame, so it is turned away when its user's other pages have begun too many. */
  #weighUnfinished(): void {
    const account = this.#account;
    const bytes = (this.#partial?.bytes.length ?? 0) + this.#textBytes;
    const change = bytes - this.#unfinishedBytes;
    if (change === 0) return;
    this.#unfinishedBytes = bytes;
    account.unfinishedBytes += change;
    account.charge('bytes', change);
    if (change > 0 && account.unfinishedBytes - bytes > account.mostBytes / 2) this.#expel(noMemory);
  }

  #settle(requests: Requests<User>, frame: FrameOf<PageFrame, 'ack' | 'nack' | 'aside'>): boolean {
    // A page that says it waits for a retry is spared the server's delay, which must not make a hot loop.
    if (frame.type === 'aside' && !this.#allowance.take()) return false;
    const wasAtLimit = this.outlet.unsettled >= this.#context.limits.unsettled;
    if (!requests.subscriptions.get(frame.sub)?.settle?.(frame)) return false;
    if (wasAtLimit) this.#flow();
    return true;
  }

  /** Lets each subscription send. The first goes last next time, so that a busy one cannot starve the others. */
  #flow(): void {
    const subscriptions = this.#requests?.subscriptions;
    if (!subscriptions) return;
    for (const subscription of subscriptions.values()) subscription?.flow();
    const [first] = subscriptions;
    if (!first || subscriptions.size < 2) return;
    subscriptions.delete(first[0]);
    subscriptions.set(...first);
  }
}
