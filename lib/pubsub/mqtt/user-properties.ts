import { headersReceived, type MessageHeaders, timeAttribute } from '../base/headers.ts';
import { idAttribute } from '../base/message-id.ts';
import { show } from '../base/settings.ts';
import type { OutgoingMessage } from '../drivers/driver.ts';
import { isMqttText } from './topics.ts';

/** As MQTT.js gives them. A name may come more than once. */
type UserProperties = { readonly [name: string]: string | string[] };

/** What a message says of itself in its user properties. */
export interface Described {
  readonly id: string | undefined;
  readonly timestamp: number | undefined;
  readonly headers: MessageHeaders;
}

/** Says why MQTT cannot take these headers, if it cannot. A broker would hang up on them. */
export function refusalOfHeaders(headers: MessageHeaders): string | undefined {
  const bad = Object.entries(headers).find(([name, value]) => !isMqttText(name) || !isMqttText(value || '-'));
  if (!bad) return undefined;
  return `MQTT does not take the header ${show(bad[0])}. A name or a value has at most 65535 bytes, and no control characters.`;
}

/** The user properties of a message to publish. */
export function userPropertiesOf({ id, headers, timestamp }: OutgoingMessage): Record<string, string> {
  return { ...headers, [idAttribute]: id, [timeAttribute]: String(timestamp) };
}

/** Reads the user properties of a message. The values of a repeated name are joined, as in HTTP. */
export function describe(properties: UserProperties | undefined): Described {
  const first = (name: string) => [properties?.[name]].flat()[0];
  const timestamp = Number(first(timeAttribute) || undefined);
  return {
    id: first(idAttribute) || undefined,
    timestamp: Number.isFinite(timestamp) ? timestamp : undefined,
    headers: headersReceived(properties, (value) => [value].flat().join(', ')),
  };
}
