import type { ChannelModel, SocketOptions } from 'amqplib';
import type { Address } from './address.ts';
import { Connection } from './connection.ts';
import type { Amqplib } from './load-amqplib.ts';
import type { AmqpOptions } from './options.ts';

/**
 * Two connections that live and die together. A broker that is short of memory or disk stops reading
 * from a connection that publishes, and the acks that would relieve it must not be stuck behind that.
 */
export interface Session {
  /** For consumers and declarations. */
  readonly consuming: Connection;
  readonly publishing: Connection;
  /** Resolves when the consuming connection has ended, which the end of the other brings about. */
  readonly ended: Promise<void>;
  blocked: boolean;
  /** Why the session ended, once it has. */
  fault: Error | undefined;
}

/** One attempt to reach a broker. */
export interface Attempt {
  /** With the login of this attempt. */
  readonly address: Address;
  readonly options: AmqpOptions;
  /** Destroys its sockets. amqplib only half-closes one, which a vanished broker would leave open for ever. */
  readonly signal: AbortSignal;
}

/** What a session tells its link. */
export interface SessionEvents {
  lost(session: Session, cause: Error | undefined): void;
  /** With no reason, the broker takes publishes again. */
  blocked(session: Session, reason: string | undefined): void;
}

async function connect(
  amqplib: Amqplib,
  { address, options, signal }: Attempt,
  role: string,
): Promise<ChannelModel> {
  const { tls, connectionName = 'heddle', connectTimeout = 10_000 } = options;
  const model = await amqplib.connect(address.url, {
    ...tls,
    // amqplib would decode the URL's own as Latin-1.
    credentials: amqplib.credentials.plain(address.user, address.password),
    clientProperties: { connection_name: `${connectionName} (${role})` },
    timeout: connectTimeout,
    noDelay: true,
    signal,
  } as SocketOptions);
  // The connection's 'close' follows, with the same error.
  model.on('error', () => {});
  return model;
}

/** Opens both connections. */
export async function openSession(
  amqplib: Amqplib,
  attempt: Attempt,
  events: SessionEvents,
): Promise<Session> {
  const consuming = await connect(amqplib, attempt, 'consuming');
  let session: Session | undefined;
  let earlyFault: Error | undefined;
  const onClose = (cause: Error | undefined) => {
    const fault = cause ?? new Error('Connection closed');
    earlyFault ??= fault;
    if (!session) return;
    session.fault ??= fault;
    events.lost(session, cause);
  };
  const ended = new Promise<void>((resolve) => {
    consuming.on('close', (cause) => {
      onClose(cause);
      resolve();
    });
  });

  const publishing = await connect(amqplib, attempt, 'publishing');
  if (earlyFault) throw earlyFault;
  const opened: Session = {
    consuming: new Connection(consuming),
    publishing: new Connection(publishing),
    ended,
    blocked: false,
    fault: undefined,
  };
  session = opened;
  publishing.on('close', (cause) => {
    onClose(cause);
    opened.consuming.close();
  });
  publishing.on('blocked', (reason) => events.blocked(opened, reason));
  publishing.on('unblocked', () => events.blocked(opened, undefined));
  return opened;
}
