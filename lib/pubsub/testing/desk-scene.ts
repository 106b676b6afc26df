import { onTestFinished } from 'vitest';
import { Gateway } from '../gateway/index.ts';
import { Local, LocalBroker } from '../local/index.ts';
import { Remote } from '../remote/index.ts';
import { encodeFrame, splitFrame } from '../wire/frames.ts';
import { TextReader } from '../wire/text.ts';
import { deskNamed } from './desk.ts';
import { until } from './inbox.ts';

let made = 0;

/** Machines of the help desk on one broker, with one database, and ways to be a page of them. */
export function deskScene({
  contract = deskNamed('desk'),
  makeBus = undefined,
  broker = new LocalBroker(),
  ...shared
} = {}) {
  const db = { comments: [], barred: new Set(), snapshots: 0, runs: 0 };
  const faults = [];
  const refusals = [];

  function openBus() {
    const bus = makeBus?.(contract) ?? new Local(contract, { broker });
    bus.errors.handle((error) => faults.push(error));
    onTestFinished(() => bus.close({ timeout: 0 }));
    return bus;
  }

  const writer = openBus();
  /** Saves a comment, with a column that no page may see, and then broadcasts it. */
  async function comment(ticket: number, text: string, bus = writer) {
    const row = { ticket, id: db.comments.length + 1, text, address: 'secret' };
    db.comments.push(row);
    await bus.publishers.comments.publish(row);
    return row;
  }
  const commentsOf = (ticket: number) =>
    db.comments.filter((row) => row.ticket === ticket).map(({ address: _, ...shown }) => shown);

  function machine(own = {}) {
    const { calls, comments, rules, ...options } = { ...shared, ...own };
    const bus = openBus();
    const gateway = new Gateway(bus, {
      calls: {
        comment(_, { ticket, text }) {
          db.runs++;
          return comment(ticket, text, bus);
        },
        ...calls,
      },
      subscribers: {
        comments: {
          allow: ({ id }) => !db.barred.has(id),
          snapshot(_, ticket) {
            db.snapshots++;
            return db.comments.filter((row) => row.ticket === ticket);
          },
          member: ({ id }) => ({ name: id, address: 'secret' }),
          ...comments,
        },
        news: { allow: () => true },
      },
      ...rules,
      ...options,
    });
    gateway.errors.handle((error) => faults.push(error));
    gateway.refusals.handle(({ reason }) => refusals.push(reason));
    onTestFinished(() => gateway.close({ timeout: 0 }));
    return { bus, gateway };
  }

  /** A page on a line that the test can cut, make deaf, or move to another machine. */
  function page(first, user = 'ann', options = {}) {
    let target = first;
    let line: { near: MessagePort; far: MessagePort; isDeaf: boolean; isMute: boolean };
    const frames = [];
    const connect = () => {
      if (!target) throw new Error('offline');
      const [inner, outer] = [new MessageChannel(), new MessageChannel()];
      const own = { near: inner.port2, far: outer.port1, isDeaf: false, isMute: false };
      own.near.onmessage = ({ data }) => own.isMute || own.far.postMessage(data);
      own.far.onmessage = ({ data }) => {
        frames.push(typeof data === 'string' ? data : new TextDecoder().decode(data));
        if (!own.isDeaf) own.near.postMessage(data);
      };
      own.near.addEventListener('close', () => own.far.close());
      own.far.addEventListener('close', () => own.near.close());
      target.gateway.accept(outer.port2, { id: user });
      line = own;
      return inner.port1;
    };
    const remote = new Remote(contract, {
      connect,
      reconnect: { initialDelay: 2, maxDelay: 10 },
      ...options,
    });
    const heard = [];
    remote.errors.handle((error) => heard.push(error));
    onTestFinished(() => remote.close({ timeout: 0 }));
    const reach = (status: string) => until(() => remote.currentStatus === status);
    return Object.assign(remote, {
      heard,
      /** All that gateways have sent to it, as text. */
      frames,
      codes: () => heard.map(({ code }) => code).filter((code) => code !== 'connection'),
      reach,
      line: () => line,
      aimAt(next) {
        target = next;
      },
      async goOffline() {
        await reach('connected');
        target = undefined;
        line.near.close();
        await reach('reconnecting');
      },
      comeBack(next = first) {
        target = next;
        return reach('connected');
      },
    });
  }

  /** A page that speaks the protocol by hand. */
  function rawPage({ gateway }, user = 'mallory', client = `raw ${++made}`, minor = 1) {
    const { port1: port, port2 } = new MessageChannel();
    gateway.accept(port2, { id: user });
    const frames = [];
    const reader = new TextReader();
    port.onmessage = ({ data }) => {
      if (typeof data === 'string')
        return reader.read(data, (head, body) => frames.push({ ...JSON.parse(head), body }));
      const [head, body] = splitFrame(data);
      frames.push({ ...head, body: new TextDecoder().decode(body) });
    };
    onTestFinished(() => port.close());
    const send = (head, body?) =>
      port.postMessage(
        encodeFrame(head, body === undefined ? body : new TextEncoder().encode(JSON.stringify(body))),
      );
    send({ type: 'hello', version: 1, minor, client });
    const all = (type: string) => frames.filter((frame) => frame.type === type);
    return { port, frames, send, all, next: (type: string, index = 0) => until(() => all(type)[index]) };
  }

  return { broker, db, faults, refusals, writer, openBus, comment, commentsOf, machine, page, rawPage };
}

/** Reads a store until the test ends. */
export function reading(store) {
  const values = [];
  const stop = store.subscribe((value) => values.push(value));
  onTestFinished(stop);
  return {
    values,
    stop,
    get value() {
      return values.at(-1);
    },
    /** Waits until the value is like this one. */
    becomes: (expected) => until(() => JSON.stringify(values.at(-1)) === JSON.stringify(expected)),
  };
}
