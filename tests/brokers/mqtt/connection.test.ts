import { once } from 'node:events';
import { createServer } from 'node:net';
import { inspect } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { contentOf, inbox, until } from '../../../lib/pubsub/testing/inbox.ts';
import { loopback } from '../loopback.ts';
import { startProxy } from '../proxy.ts';
import { runModule, runNode } from '../run-node.ts';
import { unique } from '../unique.ts';
import { openBus, shared, urlOf } from './clients.ts';
import { passwords } from './private-mosquitto.ts';

test.each([
  ['refuses MQTT 5', (socket) => socket.end(Uint8Array.of(0x20, 2, 0, 1))],
  ['hangs up on MQTT 5', (socket) => socket.end()],
  ['resets the connection', (socket) => socket.resetAndDestroy()],
])('a broker of MQTT 3.1.1 that %s fails the bus, with the cause', async (_, refuse) => {
  const server = createServer((socket) => {
    socket.on('error', () => {});
    socket.once('data', (connect) => {
      const level = connect[connect.indexOf('MQTT') + 4];
      if (level === 5) refuse(socket);
      else socket.write(Uint8Array.of(0x20, 2, 0, 0));
    });
  });
  await once(server.listen(0, loopback), 'listening');
  onTestFinished(() => server.close());
  const { bus, to } = openBus({ port: server.address().port });
  await expect(to('topic').publish(1)).rejects.toThrow(/does not speak MQTT 5.*only MQTT 3\.1\.1/);
  expect(bus.currentStatus).toBe('failed');
});

describe.skipIf(!shared)('connections to Mosquitto', () => {
  test.each([
    ['TLS', () => ({ url: urlOf(shared.tlsPort, { scheme: 'mqtts' }), tls: { ca: shared.certificate } })],
    ['a WebSocket', () => ({ url: `${urlOf(shared.webSocketPort, { scheme: 'ws' })}/mqtt?token=1` })],
  ])('messages travel over %s', async (_, options) => {
    const { to, from } = openBus(options());
    const topic = unique('topic');
    const reader = inbox(from(topic));
    await to(topic).publish('hello');
    expect(contentOf(await reader.at(0))).toBe('hello');
  });

  test.each([
    [
      'a wrong password',
      () => urlOf(shared.port, { password: 'hunter2' }),
      'access-refused',
      /refused the login/,
    ],
    [
      'an unknown certificate',
      () => urlOf(shared.tlsPort, { scheme: 'mqtts', password: 'hunter2' }),
      'connection',
      /TLS with .* tls\.ca/,
    ],
  ])('%s fails the bus at once, and no error holds the password', async (_, url, code, words) => {
    const { bus, to, from, errors } = openBus({ url: url() });
    const { ready } = inbox(from('topic'));
    await expect(to('topic').publish(1)).rejects.toMatchObject({ code, outcome: 'refused' });
    await expect(ready).rejects.toThrow(words);
    expect(bus.currentStatus).toBe('failed');
    expect(inspect(errors, { depth: null })).not.toContain('hunter2');
  });

  test('credentials are asked for at each connection, and again after they fail', async () => {
    const proxy = await startProxy(shared.port);
    const answers = [undefined, passwords.tester, 'stale', passwords.tester];
    const credentials = async () => ({ username: 'tester', password: answers.shift() });
    const { to, errors } = openBus({ url: `mqtt://${loopback}:${proxy.port}`, credentials });
    await to('topic').publish(1);
    proxy.cut();
    await to('topic').publish(2);
    expect(answers).toEqual([]);
    expect(errors.map(({ code }) => code)).toEqual(['connection', 'connection', 'access-refused']);
    expect(errors[0].message).toMatch(/^options\.credentials failed \(its result must be/);
  });

  test('while the broker is down, attempts back off and a publish that gave up is never sent', async () => {
    const proxy = await startProxy(shared.port);
    proxy.goDown();
    const { to, from, errors } = openBus({
      port: proxy.port,
      reconnect: { initialDelay: 20, maxDelay: 200 },
    });
    const topic = unique('topic');
    const reader = inbox(from(topic));
    await expect(to(topic).publish('late', { timeout: 1 })).rejects.toMatchObject({
      code: 'timeout',
      outcome: 'refused',
    });
    await until(() => proxy.attempts.length >= 6);
    expect(proxy.attempts[5] - proxy.attempts[4]).toBeGreaterThan(100);
    expect(errors).toHaveLength(1);
    proxy.comeUp();
    await to(topic).publish('in time');
    expect(contentOf(await reader.at(0))).toBe('in time');
  });

  test('on a silent line a publish is unknown, and the keep-alive brings a new connection', async () => {
    const proxy = await startProxy(shared.port);
    const { to, statuses } = openBus({ port: proxy.port, keepAliveSeconds: 2 });
    const { publish } = to(unique('topic'));
    await publish(1);
    proxy.goSilent();
    await expect(publish(2, { timeout: 20 })).rejects.toMatchObject({ code: 'timeout', outcome: 'unknown' });
    await publish(3);
    expect(statuses.slice(0, 3)).toEqual(['connected', 'reconnecting', 'connected']);
  });

  test('the example in the manual prints two readings and exits', async () => {
    expect(
      await runNode(['content/node-examples/mqtt/main.ts'], { env: { MQTT_URL: urlOf(shared.port) } }),
    ).toEqual({
      stdout: 'hall: 19 °C\nloft: 24 °C\n',
      stderr: '',
    });
  });

  test.each([
    ['before it has connected', '', () => {}],
    ['while the broker is down', 'await bus.errors.nextTime();', (proxy) => proxy.goDown()],
    [
      'on a line that has gone silent',
      'while (await bus.publishers.out.publish(1, { timeout: 500 }).then(() => true, (e) => e.outcome === "refused"));',
      async (proxy) => {
        const reader = inbox(openBus().from(`exit/${proxy.port}`));
        await reader.ready;
        reader.at(0).then(() => proxy.goSilent());
      },
    ],
  ])('a process exits after a close %s', async (_, code, disturb) => {
    const proxy = await startProxy(shared.port);
    await disturb(proxy);
    const { stdout } = await runModule(
      `import { json } from 'heddle/pubsub';
      import { Mqtt } from 'heddle/pubsub/mqtt';
      const long = 600_000;
      const bus = new Mqtt(
        { publishers: { out: { serialize: json().serialize, mqtt: { topic: 'exit/${proxy.port}' } } } },
        { url: process.env.MQTT_URL, connectTimeout: long, reconnect: { initialDelay: long } },
      );
      bus.errors.handle(() => {});
      ${code}
      await bus.close();
      console.log(bus.currentStatus);`,
      { env: { MQTT_URL: urlOf(proxy.port) } },
    );
    expect(stdout).toBe('closed\n');
  });
});
