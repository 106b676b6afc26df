import { type FromFrame, note, type ToFrame } from '../runner/protocol.ts';

/** A worker has none. */
const channel = typeof document === 'undefined' ? undefined : new MessageChannel();

/**
 * Sends a message to the site, which holds this frame. From the server's worker, the frame passes it on.
 * Through a port it leaves at once, even if a loop, a dialog or a long layout comes next.
 */
export function send(message: FromFrame): void {
  if (channel) channel.port1.postMessage(message);
  else postMessage(message);
}

/** Tells the site that the frame is ready, and passes on what that sends. */
export function connectToSite(receive: (event: MessageEvent<ToFrame>) => void): void {
  if (!channel) return;
  channel.port1.onmessage = receive;
  parent.postMessage('ready', '*', [channel.port2]);
}

/** Puts a line of the playground's own in the console. */
export function say(text: string): void {
  send({ type: 'log', entry: note(text) });
}

const said = new Set<string>();

/** The same, unless this run has had that line. */
export function sayOnce(text: string): void {
  if (!said.has(text)) say(text);
  said.add(text);
}
