import { loadPeer } from '../drivers/load-peer.ts';

/** The amqplib module. */
export type Amqplib = typeof import('amqplib');

/** Loads amqplib, or rejects with what to install. */
export function loadAmqplib(): Promise<Amqplib> {
  return loadPeer('heddle/pubsub/amqp runs in Node and needs', 'amqplib', () => import('amqplib'));
}
