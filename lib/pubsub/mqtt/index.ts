export type { Credentials } from '../drivers/connection-options.ts';
export type { MqttPublisherBlock, MqttSubscriberBlock } from './blocks.ts';
export { Mqtt } from './mqtt.ts';
export type { MqttOptions } from './options.ts';
