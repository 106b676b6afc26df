import { Deadline } from '../base/deadline.ts';
import { Tally } from '../base/tally.ts';
import type { Fault } from '../wire/frames.ts';
import { Line, type PortLike, type SocketLike } from '../wire/line.ts';
import { Connection, sayGoodbye } from './connection.ts';
import type { Context } from './context.ts';
import type { Door } from './door.ts';
import { closing, notAuthenticated, serverFault, tooManyPages } from './faults.ts';
import type { GatewayRequest } from './origin.ts';
import type { Login, Page } from './page.ts';

/** About what a connection's request takes beside its headers, while it is kept to check the login again. */
const requestOverhead = 8192;

const noUser = async () => undefined;

/** The open connections of one gateway. */
export class Connections<User> {
  readonly open = new Set<Connection<User>>();
  /** Those that are connected, and those that may come back, by their user and secret. */
  readonly pages = new Map<string, Page<User>>();
  #context: Context<User>;
  #door: Door<User>;
  #givingBack = new Tally();
  #heartbeat: ReturnType<typeof setInterval> | undefined;
  #isClosed = false;

  constructor(context: Context<User>, door: Door<User>) {
    this.#context = context;
    this.#door = door;
  }

  /** Serves a page, or tells it why not. */
  accept(line: SocketLike | PortLike, user: User | undefined, request?: () => GatewayRequest): void {
    const fault = this.#isClosed ? closing : user ? this.#add(line, user, request) : notAuthenticated;
    if (fault) sayGoodbye(new Line(line, { received() {}, closed() {} }), fault);
  }

  /** Ends each connection when its work is done or the time is up, and resolves when all jobs are back. */
  async close(timeout: number): Promise<void> {
    this.#isClosed = true;
    // The pages come back over this many milliseconds, so that the next gateway does not get them all at once.
    const farewell = { ...closing, spread: Math.min(this.open.size * 25, 10_000) };
    const deadline = new Deadline(timeout);
    const end = (connection: Connection<User>) =>
      deadline.meets(connection.finish()).then(() => connection.drop(farewell));
    await Promise.all(Array.from(this.open, end));
    // Also the calls of pages that have left.
    await deadline.meets(Promise.all(Array.from(this.pages.values(), ({ unfinished }) => unfinished.idle())));
    deadline.clear();
    await this.#givingBack.idle();
  }

  #add(line: SocketLike | PortLike, user: User, request?: () => GatewayRequest): Fault | undefined {
    const context = this.#context;
    const { budget, limits } = context;
    let key: string;
    try {
      key = this.#door.keyOf(user);
    } catch (thrown) {
      context.failed('identify', thrown);
      return serverFault;
    }
    // Only its hello tells whether a page replaces a dead connection of its own, so the limits are checked there.
    const userSockets = budget.accounts.get(key)?.sockets ?? 0;
    if (userSockets >= limits.userConnections * 2 || budget.total.sockets >= limits.connections * 2) {
      context.refused(user, 'A connection was refused, as too many have not said hello.');
      return tooManyPages;
    }

    const { url = '', headers = {} } = request?.() ?? {};
    const login: Login<User> = {
      user,
      repeat: request ? () => this.#door.logInAgain(request, key) : 'send' in line ? noUser : undefined,
      weight: requestOverhead + url.length + JSON.stringify(headers).length * 2,
    };
    this.#watch((onEnd) => new Connection(context, this.pages, line, login, budget.accountOf(key), onEnd));
    return undefined;
  }

  #watch(make: (onEnd: (givenBack: Promise<unknown>) => void) => Connection<User>): void {
    const { open } = this;
    const connection = make((givenBack) => {
      open.delete(connection);
      if (open.size === 0) clearInterval(this.#heartbeat);
      this.#givingBack.add();
      void givenBack.then(() => this.#givingBack.remove());
    });
    if (open.add(connection).size === 1)
      this.#heartbeat = setInterval(this.#beat, this.#context.limits.heartbeat);
  }

  #beat = (): void => {
    for (const connection of this.open) connection.beat();
  };
}
