import { definePubSub, json } from 'heddle/pubsub';
import { Local, LocalBroker } from 'heddle/pubsub/local';

const { serialize, unserialize } = json<{ to: string }>();
const mail = definePubSub({
  publishers: { send: { serialize, local: { to: 'mail' } } },
  subscribers: {
    mail: { unserialize, local: { to: 'mail' }, retry: { maxAttempts: 3 } },
    failed: { unserialize, local: { to: 'failed' } },
  },
});

const broker = new LocalBroker({ queues: { mail: { deadLetter: 'failed' } } });
const bus = new Local(mail, { broker });

bus.errors.handle(({ cause }) => console.log(String(cause)));

bus.subscribers.mail.subscribe(({ attempt }) => {
  throw new Error(`attempt ${attempt} bounced`);
});

bus.subscribers.failed.subscribe(({ content, headers, ack }) => {
  if (content.ok) console.log('Gave up on', content.value);
  console.log(headers['heddle-failure']);
  ack();
});

await bus.publishers.send.publish({ to: 'nobody@example.com' });
