import { json, type Middleware } from 'heddle/pubsub';
import { Local } from 'heddle/pubsub/local';

const audit: Middleware = {
  publish({ headers }, next) {
    headers.user = 'ada';
    return next();
  },
  async handle({ subscriber, envelope }, next) {
    console.log(`${subscriber} starts, for ${envelope.headers.user}`);
    await next();
    console.log(`${subscriber} is done`);
  },
};

const { serialize, unserialize } = json<string>();
const contract = {
  publishers: { print: { serialize, local: { to: 'printer' } } },
  subscribers: { printer: { unserialize, local: { to: 'printer' } } },
};
const bus = new Local(contract, { middleware: [audit] });

bus.subscribers.printer.subscribe(({ content, ack }) => {
  if (content.ok) console.log('Printed', content.value);
  ack();
});

await bus.publishers.print.publish('poster');
