import { type ChildProcess, execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePorts, loopback } from '../loopback.ts';
import { kill, makeCertificate, supervise, waitForPort } from '../private-server.ts';

const run = promisify(execFile);

/** Debian's real scripts. Those on the PATH are wrappers that switch to the system node's user and files. */
const scripts = process.env.RABBITMQ_BIN ?? '/usr/lib/rabbitmq/bin';

export const rabbitInstalled = existsSync(join(scripts, 'rabbitmq-server'));

/** Made-up accounts. One password needs every kind of escaping; `reader` may only consume. */
export const passwords = { tester: 'p@ss/wörd #1:%', reader: 'reader-secret' };

/** The largest message that the node takes, lowered so that a test can pass it cheaply. */
export const maxMessageSize = 2 * 1024 * 1024;

/** How to reach a node. Plain data, so that it can be passed to test workers. */
export interface NodeInfo {
  port: number;
  tlsPort: number;
  certificate: string;
}

async function writeConfiguration(home: string, port: number, tlsPort: number) {
  const { certificate, key } = await makeCertificate(home);
  const definitions = join(home, 'definitions.json');
  await writeFile(
    definitions,
    JSON.stringify({
      vhosts: [{ name: '/' }, { name: 'small' }],
      parameters: [
        { vhost: 'small', component: 'vhost-limits', name: 'limits', value: { 'max-connections': 2 } },
      ],
      users: Object.entries(passwords).map(([name, password]) => ({ name, password, tags: '' })),
      permissions: [
        { user: 'tester', vhost: '/', configure: '.*', write: '.*', read: '.*' },
        { user: 'tester', vhost: 'small', configure: '.*', write: '.*', read: '.*' },
        { user: 'reader', vhost: '/', configure: '^$', write: '^$', read: '.*' },
      ],
    }),
  );
  await writeFile(
    join(home, 'rabbitmq.conf'),
    [
      `listeners.tcp.1 = ${loopback}:${port}`,
      `listeners.ssl.1 = ${loopback}:${tlsPort}`,
      `ssl_options.certfile = ${certificate}`,
      `ssl_options.keyfile = ${key}`,
      'ssl_options.verify = verify_none',
      `load_definitions = ${definitions}`,
      `max_message_size = ${maxMessageSize}`,
      '',
    ].join('\n'),
  );
  await writeFile(join(home, 'enabled_plugins'), '[].\n');
  await writeFile(join(home, 'rabbitmq-env.conf'), '');
  await writeFile(join(home, '.erlang.cookie'), randomUUID(), { mode: 0o400 });
  return readFile(certificate, 'utf8');
}

/** Nothing is inherited but the PATH, so no setting can lead back to a RabbitMQ that the machine runs. */
function environment(home: string, epmdPort: number, distributionPort: number, toolPort: number) {
  return {
    PATH: process.env.PATH,
    LANG: 'C.UTF-8',
    HOME: home,
    ERL_EPMD_ADDRESS: loopback,
    ERL_EPMD_PORT: String(epmdPort),
    ERL_AFLAGS: '-start_epmd false -kernel inet_dist_use_interface {127,0,0,1}',
    ERL_CRASH_DUMP_SECONDS: '0',
    RABBITMQ_NODENAME: `heddle-test-${distributionPort}@localhost`,
    RABBITMQ_DIST_PORT: String(distributionPort),
    RABBITMQ_CTL_DIST_PORT_MIN: String(toolPort),
    RABBITMQ_CTL_DIST_PORT_MAX: String(toolPort),
    RABBITMQ_CONF_ENV_FILE: join(home, 'rabbitmq-env.conf'),
    RABBITMQ_CONFIG_FILE: join(home, 'rabbitmq.conf'),
    RABBITMQ_CONFIG_FILES: join(home, 'conf.d'),
    RABBITMQ_ADVANCED_CONFIG_FILE: join(home, 'advanced.config'),
    RABBITMQ_ENABLED_PLUGINS_FILE: join(home, 'enabled_plugins'),
    RABBITMQ_MNESIA_BASE: join(home, 'data'),
    RABBITMQ_LOG_BASE: join(home, 'log'),
  };
}

/** Starts a RabbitMQ node on loopback with its own ports, port mapper, cookie and folders. */
export async function startPrivateNode() {
  const home = await mkdtemp(join(tmpdir(), 'heddle-rabbitmq-'));
  const [port = 0, tlsPort = 0, epmdPort = 0, distributionPort = 0, toolPort = 0] = await freePorts(5);
  const env = environment(home, epmdPort, distributionPort, toolPort);
  let epmd: ChildProcess | undefined;
  let server: ChildProcess | undefined;

  async function start() {
    server = supervise([join(scripts, 'rabbitmq-server')], home, env);
    await waitForPort(server, port);
    await waitForPort(server, tlsPort);
  }

  async function remove() {
    await kill(server);
    await kill(epmd);
    await rm(home, { recursive: true, force: true, maxRetries: 5 });
  }

  try {
    const certificate = await writeConfiguration(home, port, tlsPort);
    epmd = supervise(['epmd'], home, env);
    await waitForPort(epmd, epmdPort);
    await start();
    return {
      info: { port, tlsPort, certificate } satisfies NodeInfo,
      /** Ends the broker with SIGKILL, and keeps its files. */
      kill: () => kill(server),
      /** Starts it again on those files. */
      start,
      /** Runs rabbitmqctl against this node. */
      control: (...args: string[]) => run(join(scripts, 'rabbitmqctl'), args, { cwd: home, env }),
      /** Ends every process and deletes every file. */
      remove,
    };
  } catch (error) {
    await remove();
    throw error;
  }
}
