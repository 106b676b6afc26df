import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { register } from '../../resume/index.ts';
import { renderToString, renderToStringAsync, serialize } from '../../server/index.ts';
import { li, ul } from '../../view/html/index.ts';
import { Component, comp } from '../../view/index.ts';
import { Presence } from '../gateway/presence.ts';
import { LocalBroker } from '../local/index.ts';
import { addComment as apply, deskNamed } from '../testing/desk.ts';
import { deskScene, reading } from '../testing/desk-scene.ts';
import { gate, inbox, range, until } from '../testing/inbox.ts';
import { live, members, Remote } from './index.ts';

describe('a live store', () => {
  test('starts from its initial value, and then has the snapshot and each message, with no hidden field', async () => {
    const { machine, page, comment, commentsOf, db } = deskScene();
    await comment(7, 'old');
    const remote = page(machine());
    const list = reading(live(remote.subscribers.comments(7), { initial: [], apply }));
    await list.becomes(commentsOf(7));
    await comment(8, 'elsewhere');
    await comment(7, 'new');
    await list.becomes(commentsOf(7));
    expect([list.values.map(({ length }) => length), db.snapshots]).toEqual([[0, 1, 2], 1]);
    expect(remote.frames.join()).not.toMatch(/secret|elsewhere/);
  });

  test.each([apply, undefined])(
    'misses nothing that is said while its snapshot is on its way',
    async (apply) => {
      const [hold, read] = [gate(), gate()];
      const snapshot = async () => {
        const rows = commentsOf(7);
        read.open();
        await hold.opened;
        return rows;
      };
      const { machine, page, comment, commentsOf } = deskScene({ comments: { snapshot } });
      const list = reading(live(page(machine()).subscribers.comments(7), { apply }));
      await read.opened;
      await comment(7, 'meanwhile');
      hold.open();
      await list.becomes(commentsOf(7));
      expect(list.values).toEqual([undefined, [], commentsOf(7)]);
    },
  );

  test('with no apply takes one snapshot for many messages, and is sent none of them', async () => {
    const { machine, page, comment, commentsOf, db } = deskScene();
    const remote = page(machine());
    const list = reading(live(remote.subscribers.comments(7)));
    await list.becomes([]);
    await Promise.all(range(200).map((n) => comment(7, `${n}`)));
    await list.becomes(commentsOf(7));
    expect(db.snapshots).toBeLessThan(10);
    expect(remote.frames.join()).not.toMatch('"broadcast"');
  });

  test('takes a new snapshot after a gap, and reports nothing', async () => {
    const { machine, page, comment, commentsOf, db } = deskScene({ limits: { history: 2 } });
    const remote = page(machine());
    const list = reading(live(remote.subscribers.comments(7), { apply }));
    await list.becomes([]);
    await remote.goOffline();
    await until(() => db.snapshots === 1);
    for (const n of range(5)) await comment(7, `${n}`);
    await remote.comeBack(machine());
    await list.becomes(commentsOf(7));
    expect([db.snapshots, remote.codes()]).toEqual([2, []]);
  });

  test.each([
    ['throws', () => [].at(0).id, 'undefined'],
    ['returns nothing', () => {}, 'must return the new value'],
  ])('whose apply %s reports that, and becomes true by a snapshot', async (_, apply, words) => {
    const { machine, page, comment, commentsOf } = deskScene();
    const remote = page(machine());
    const list = reading(live(remote.subscribers.comments(7), { apply }));
    await list.becomes([]);
    await comment(7, 'a');
    await list.becomes(commentsOf(7));
    expect(remote.heard.map(({ message }) => message)).toEqual([expect.stringMatching(words)]);
  });

  test.each([undefined, () => true])(
    'takes a snapshot for a message that does not decode, with a filter or none',
    async (filter) => {
      const { machine, page, writer, db, commentsOf } = deskScene({ comments: { filter } });
      const list = reading(live(page(machine()).subscribers.comments(7), { apply }));
      await list.becomes([]);
      db.comments.push({ ticket: 7, id: 1, text: 'a' });
      await writer.publishers.comments.publish({ ticket: 7, newer: 'form' });
      await list.becomes(commentsOf(7));
    },
  );

  test('takes a new snapshot after a broadcast has failed, also if its page was away then', async () => {
    const { machine, page, comment, commentsOf } = deskScene({
      broker: new LocalBroker({ maxBytes: 10_000 }),
    });
    const pages = [page(machine()), page(machine())];
    const lists = pages.map((remote) => reading(live(remote.subscribers.comments(7), { apply })));
    await Promise.all(lists.map(({ becomes }) => becomes([])));
    await pages[1].goOffline();
    await expect(comment(7, 'x'.repeat(20_000))).rejects.toMatchObject({ code: 'rejected' });
    await lists[0].becomes(commentsOf(7));
    await pages[1].comeBack();
    await lists[1].becomes(commentsOf(7));
  });

  test.each([true, false])(
    'takes one when another gateway closes only if that cuts a call short: %s',
    async (isCut) => {
      const { machine, page, db, commentsOf, comment } = deskScene();
      const saveAndHang = () => db.comments.push({ ticket: 7, id: 1, text: 'saved' }) && gate().opened;
      const [closing, staying] = [machine({ calls: { comment: saveAndHang } }), machine()];
      const list = reading(live(page(staying).subscribers.comments(7), { apply }));
      await Promise.all([list.becomes([]), closing.gateway.position()]);
      if (isCut)
        page(closing)
          .calls.comment({ ticket: 7, text: 'a' })
          .catch(() => {});
      await until(() => db.comments.length === Number(isCut));
      await closing.gateway.close({ timeout: 0 });
      await comment(7, 'later');
      await list.becomes(commentsOf(7));
      expect(db.snapshots).toBe(isCut ? 2 : 1);
    },
  );

  describe('of a user whose rights change', () => {
    const [open, note] = [1, 2].map((id) => ({ ticket: 7, id, text: '' }));

    test.each(['here', 'on another gateway'])('takes a new snapshot after a disconnect %s', async (where) => {
      const rows = [open, note];
      const { machine, page } = deskScene({ comments: { snapshot: () => rows } });
      const [first, second] = [machine(), machine()];
      const list = reading(live(page(first).subscribers.comments(7), { apply }));
      await Promise.all([list.becomes(rows), second.gateway.position()]);
      rows.pop();
      (where === 'here' ? first : second).gateway.disconnect('ann');
      await list.becomes([open]);
    });

    test.each(['a check of the login', 'a new connection'])(
      'takes one when %s gives a changed user',
      async (when) => {
        let isAgent = true;
        const authenticate = () => ({ id: 'ann', teams: new Set(isAgent ? [1n] : []) });
        const comments = { snapshot: (user) => (user.teams.has(1n) ? [open, note] : [open]) };
        const limits = when === 'a new connection' ? {} : { recheck: 20 };
        const { machine, page } = deskScene({ authenticate, comments, limits });
        const { gateway } = machine();
        let port: MessagePort;
        const connect = () => {
          const channel = new MessageChannel();
          gateway.accept(channel.port1, authenticate(), { headers: {} });
          port = channel.port2;
          return port;
        };
        const list = reading(live(page(undefined, 'ann', { connect }).subscribers.comments(7), { apply }));
        await list.becomes([open, note]);
        isAgent = false;
        if (when === 'a new connection') port.close();
        await list.becomes([open]);
      },
    );

    test('goes back to its initial value when refused, and is true again when let in', async () => {
      const { machine, page, db, comment, commentsOf } = deskScene();
      const first = machine();
      await comment(7, 'a');
      const list = reading(live(page(first).subscribers.comments(7), { apply, initial: [] }));
      await list.becomes(commentsOf(7));
      db.barred.add('ann');
      first.gateway.disconnect('ann');
      await list.becomes([]);
      db.barred.clear();
      first.gateway.disconnect('ann');
      await list.becomes(commentsOf(7));
    });
  });

  test('with no apply loses a row whose message its filter hides, and is sent nothing that it has', async () => {
    const rows = [{ ticket: 7, id: 1, text: 'ann' }];
    let taken = 0;
    const isOwn = ({ id }, { text }) => text === id;
    const snapshot = (user) => ++taken && rows.filter((row) => isOwn(user, row));
    const { machine, page, writer } = deskScene({ comments: { filter: isOwn, snapshot } });
    const list = reading(live(page(machine()).subscribers.comments(7)));
    await list.becomes(rows);
    await writer.publishers.comments.publish({ ticket: 7, id: 2, text: 'bo' });
    await until(() => taken === 2);
    rows[0].text = 'bo';
    await writer.publishers.comments.publish(rows[0]);
    await list.becomes([]);
    expect(list.values.length).toBe(3);
  });

  test.each([
    ['an aborted signal', {}, { signal: AbortSignal.abort() }],
    ['a value that JSON cannot hold', { size: 1n }, {}],
  ])(
    'takes one after a broadcast has failed on %s, though its bus closes at once',
    async (_, extra, options) => {
      const { machine, page, writer, db, commentsOf } = deskScene();
      const list = reading(live(page(machine()).subscribers.comments(7), { apply }));
      await list.becomes([]);
      db.comments.push({ ticket: 7, id: 1, text: 'a' });
      await expect(
        writer.publishers.comments.publish({ ...db.comments[0], ...extra }, options),
      ).rejects.toThrow();
      await writer.close();
      await list.becomes(commentsOf(7));
    },
  );

  test('that one gateway has refused is true at the next', async () => {
    const { machine, page, comment, commentsOf } = deskScene();
    const [first, old] = [machine(), machine({ comments: { snapshot: undefined } })];
    await comment(7, 'a');
    const remote = page(first);
    const list = reading(live(remote.subscribers.comments(7), { apply, initial: [] }));
    for (const [next, expected] of [
      [first, commentsOf(7)],
      [old, []],
      [first, commentsOf(7)],
    ]) {
      await remote.goOffline();
      await remote.comeBack(next);
      await list.becomes(expected);
    }
  });

  test('gets its turn at a snapshot, however busy the other stores of its page are', async () => {
    const taken = new Set();
    // Each snapshot is out of date at once.
    const snapshot = (_, ticket) => taken.add(ticket) && comment(ticket, 'more').then(() => []);
    const { machine, page, comment } = deskScene({ comments: { snapshot }, limits: { rate: 20, burst: 20 } });
    const remote = page(machine());
    const lists = range(20).map((ticket) => reading(live(remote.subscribers.comments(ticket))));
    for (const _ of range(3)) {
      await until(() => taken.size === 20);
      taken.clear();
    }
    expect(lists.map(({ value }) => value)).toEqual(range(20).map(() => []));
  });

  test('whose snapshot fails gets it later, and both sides are told', async () => {
    const answers = [() => Promise.reject(new Error('secret')), () => 'no list', () => []];
    const { machine, page, faults } = deskScene({ comments: { snapshot: () => answers.shift()() } });
    const remote = page(machine());
    await reading(live(remote.subscribers.comments(7))).becomes([]);
    expect([remote.heard.length, faults.length, remote.frames.join().includes('secret')]).toEqual([
      1,
      2,
      false,
    ]);
  });

  test('is refused with its subscription, and the server is told if the rule has no snapshot', async () => {
    const { machine, page, db, faults } = deskScene();
    db.barred.add('bo');
    const pages = [page(machine(), 'bo'), page(machine({ comments: { snapshot: undefined } }))];
    for (const remote of pages) reading(live(remote.subscribers.comments(7)));
    await until(() => pages.every(({ codes }) => codes().includes('access-refused')));
    expect([db.snapshots, faults.map(({ message }) => message)]).toEqual([
      0,
      [expect.stringMatching('needs a snapshot')],
    ]);
  });

  test('subscribes only while it is read, and is one for each subscriber', async () => {
    const { machine, page, comment, commentsOf, db } = deskScene();
    const first = machine();
    const [remote, watcher] = [page(first), page(first, 'bo')];
    const viewers = reading(members(watcher.subscribers.comments(7)));
    const store = live(remote.subscribers.comments(7), { apply });
    store.subscribe(() => {})();
    await remote.calls.comment({ ticket: 8, text: 'a round trip' });
    globalThis.gc();
    expect([
      db.snapshots,
      live(remote.subscribers.comments(7)) === store,
      live(remote.subscribers.comments(8)) === store,
    ]).toEqual([0, true, false]);
    const list = reading(store);
    await until(() => viewers.value.length === 2);
    list.stop();
    await viewers.becomes([{ name: 'bo' }]);
    await comment(7, 'unread');
    await reading(store).becomes(commentsOf(7));
  });

  test('says what it takes', () => {
    const { machine, page } = deskScene();
    const { subscribers } = page(machine());
    for (const wrong of [subscribers.comments, subscribers.news, subscribers.exports, undefined]) {
      expect(() => live(wrong)).toThrow(/live\(\) takes the subscriber .* snapshot/);
      expect(() => members(wrong)).toThrow(/members\(\) takes the subscriber .* member/);
    }
  });
});

test.each(["a server's bus", "a page's, on a server"])(
  'with %s, each render shows its own initial value, and nothing subscribes',
  async (kind) => {
    const { writer: own, broker, faults } = deskScene();
    const writer = kind === "a server's bus" ? own : new Remote(deskNamed('desk'), { url: '/bus' });
    if (writer !== own) writer.errors.handle((error) => faults.push(error));
    class Thread extends Component {
      render() {
        const subscriber = writer.subscribers.comments(7);
        const list = this.use(live(subscriber, { initial: this.props.initial }));
        return ul(
          list.map(({ text }) => li(text)),
          this.use(members(subscriber)).length,
        );
      }
    }
    expect(renderToString(comp(Thread, { initial: [{ text: 'mine' }] }))).toBe('<ul><li>mine</li>0</ul>');
    expect(await renderToStringAsync(comp(Thread, { initial: [] }))).toBe('<ul>0</ul>');
    expect([broker.queues().at(-1).consumers, faults]).toEqual([0, []]);
    reading(live(writer.subscribers.comments(7)));
    await until(() => faults[0]?.message.includes('Use a Remote'));
  },
);

test.each([live, members])(
  'a store in a field cannot be served, and the error says where to make it',
  (make) => {
    const subscriber = new Remote(deskNamed('desk'), { url: '/bus' }).subscribers.comments(7);
    class Thread extends Component {
      list = make(subscriber);
      render() {
        return ul(this.use(this.list)?.length);
      }
    }
    register({ [`Thread of ${make.name}`]: Thread });
    expect(() => serialize(comp(Thread))).toThrow(/\.list: it is a store.*Make it in render/);
  },
);

test("on a server, a page's bus starts no timer, and says why it cannot be used", async () => {
  vi.useFakeTimers();
  const bus = new Remote(deskNamed('desk'), { url: '/bus' });
  await vi.advanceTimersByTimeAsync(0);
  const timers = vi.getTimerCount();
  vi.useRealTimers();
  expect([timers, bus.currentStatus]).toEqual([0, 'connecting']);
  await expect(bus.publishers.news.publish('a')).rejects.toThrow("use the server's own bus");
  await expect(bus.calls.nothing()).rejects.toThrow("use the server's own bus");
  expect(() => bus.subscribers.news.handle(() => {})).toThrow("use the server's own bus");
});

describe('members', () => {
  const names = ({ value }) => value.map(({ name }) => name).sort();

  test('loses a user with their last page, and is right again after a cut', async () => {
    const { machine, page } = deskScene();
    const first = machine();
    const [ann, bo, bosOther, cy] = ['ann', 'bo', 'bo', 'cy'].map((user) => page(first, user));
    const viewers = reading(members(ann.subscribers.comments(7)));
    await Promise.all([bo, bosOther].map((remote) => inbox(remote.subscribers.comments(7)).ready));
    await until(() => names(viewers).join() === 'ann,bo');
    await bo.close();
    await inbox(cy.subscribers.comments(7)).ready;
    await until(() => names(viewers).join() === 'ann,bo,cy');
    await ann.goOffline();
    await bosOther.close();
    await ann.comeBack();
    await until(() => names(viewers).join() === 'ann,cy');
  });

  test('loses a user whose right has ended, and shows what member now gives', async () => {
    let title = 'Dr';
    const member = ({ id }) => ({ name: `${title} ${id}` });
    const { machine, page, db } = deskScene({ limits: { recheck: 20 }, comments: { member } });
    const first = machine();
    const [viewers] = ['ann', 'bo'].map((user) =>
      reading(members(page(first, user).subscribers.comments(7))),
    );
    await until(() => viewers.value.length === 2);
    db.barred.add('bo');
    title = 'Prof';
    await viewers.becomes([{ name: 'Prof ann' }]);
  });

  test('shows a user as their remaining page does', async () => {
    const { machine, page } = deskScene();
    const [desk, phone] = ['desk', 'phone'].map((name) =>
      machine({ comments: { member: () => ({ name }) } }),
    );
    const viewers = reading(members(page(desk).subscribers.comments(7)));
    await viewers.becomes([{ name: 'desk' }]);
    const other = inbox(page(phone).subscribers.comments(7));
    await viewers.becomes([{ name: 'phone' }]);
    await other.cancel();
    await viewers.becomes([{ name: 'desk' }]);
  });

  test('has no ghost of one who came and went while the list was not read', async () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const presence = new Presence(() => ({}));
    const note = (user, text) =>
      presence.read({ from: 'a', lifetime: 1000, members: [['room', user, text]] }, false, false);
    const told = [];
    const watcher = { changed: (bytes) => told.push(new TextDecoder().decode(bytes)) };
    note('ann', 'Ann');
    const stop = presence.watch('room', watcher);
    note('bo', 'Bo');
    stop();
    note('bo', null);
    presence.watch('room', watcher);
    vi.runAllTimers();
    expect(told.join()).not.toMatch('Bo');
  });

  test('has text outside ASCII whole', async () => {
    const { machine, page } = deskScene();
    await reading(members(page(machine(), 'Zoë 🧵').subscribers.comments(7))).becomes([{ name: 'Zoë 🧵' }]);
  });
});
