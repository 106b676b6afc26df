export type { Credentials } from '../drivers/connection-options.ts';
export { Amqp } from './amqp.ts';
export type { AmqpPublisherBlock, AmqpSubscriberBlock } from './blocks.ts';
export type { AmqpOptions, AmqpTlsOptions } from './options.ts';
export type { AmqpBinding, AmqpExchange, AmqpQueue, AmqpQueueOptions, AmqpTopology } from './topology.ts';
