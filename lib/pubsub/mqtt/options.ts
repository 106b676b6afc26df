import { flag, type Rule, wholeNumber } from '../base/settings.ts';
import { type ConnectionOptions, checkConnectionOptions } from '../drivers/connection-options.ts';
import { isMqttText } from './topics.ts';

/** The settings of an `Mqtt` bus. */
export interface MqttOptions extends ConnectionOptions {
  /** `mqtt://user:password@host:1883`, or `mqtts://`, `ws://` or `wss://`. A browser has only the last two. */
  readonly url: string;
  /** Names the bus's session. No two buses may use one at the same time. The default is a random one. */
  readonly clientId?: string | undefined;
  /** Keeps subscriptions, and their unsettled messages, past `cancel` and `close`. It needs a `clientId`. */
  readonly durable?: boolean | undefined;
  /** How long the broker keeps the session with no connection. The default is 300, or a day if `durable`. */
  readonly sessionSeconds?: number | undefined;
  /** Acknowledges in the order of arrival, for a broker that insists. An unsettled message then holds up the rest. */
  readonly orderedAcks?: boolean | undefined;
  /** How long the line may be quiet before it is tested. The default is 60. */
  readonly keepAliveSeconds?: number | undefined;
}

const clientId: Rule = {
  expected: 'a string of 1 to 65535 bytes with no control characters',
  test: isMqttText,
};

/** Throws unless the options are valid `MqttOptions`. The URL is for `parseAddress` to check. */
export function checkMqttOptions(options: MqttOptions): void {
  checkConnectionOptions('Mqtt', options, {
    clientId,
    durable: flag,
    orderedAcks: flag,
    sessionSeconds: wholeNumber(1, 0xffffffff),
    keepAliveSeconds: wholeNumber(1, 0xffff),
  });
  if (options.durable && options.clientId === undefined) {
    throw new TypeError('options.durable needs options.clientId, by which the next bus finds the session.');
  }
}
