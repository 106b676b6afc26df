import { json } from 'heddle/pubsub';
import { Local } from 'heddle/pubsub/local';

const { serialize, unserialize } = json<string>();
const bus = new Local({
  publishers: { send: { serialize, local: { to: 'mail' } } },
  subscribers: { mail: { unserialize, local: { to: 'mail' } } },
});

bus.subscribers.mail.subscribe(({ id, topic, attempt, headers, ack, nack }) => {
  console.log(`${id} on ${topic}, attempt ${attempt}`, headers);
  if (attempt === 1) nack();
  else ack();
});

await bus.publishers.send.publish('Bienvenue', {
  id: 'welcome-7',
  headers: { language: 'fr' },
});
