import { parseJson } from '../contract/parse-json.ts';
import type { Answer } from '../remote/publishes.ts';
import type { RemoteDriver } from '../remote/remote-driver.ts';
import { Line } from '../wire/line.ts';
import { TextReader, TextWriter } from '../wire/text.ts';

/**
 * Has a page's lines carry text too, which only a page with a short contract pays for. Gives the function that tells the
 * gateway, now or at the next connection, that the page has stopped waiting for a call.
 */
export function carryCalls({ link, publishes }: RemoteDriver): (ref: number) => void {
  const aborted: number[] = [];
  const tellAborted = () => {
    if (link.welcome && aborted.length > 0)
      for (const ref of aborted.splice(0)) link.send({ type: 'abort', ref });
  };
  const answered = (head: string, body: string) =>
    publishes.answered(Object(parseJson(head)) as Answer, body);

  link.openLine = (transport, listener) => {
    const reader = new TextReader();
    let writer: TextWriter | undefined;
    const line: Line = new Line(transport, {
      ...listener,
      received(message) {
        // Text comes only in answer to text. To the link it is only so much more that it has read, and a sign of life.
        if (writer && typeof message === 'string') {
          listener.received(message, [{ type: 'pong' }, message]);
          reader.read(message, answered);
        } else listener.received(message);
        tellAborted();
      },
    });
    return {
      send(frame, takesParts) {
        if (typeof frame === 'string') {
          writer ??= new TextWriter((message) => line.send(message), link.welcome?.maxBytes);
          writer.write(frame);
        } else {
          writer?.flush();
          line.send(frame, takesParts);
        }
      },
      close: () => line.close(),
    };
  };

  return (ref) => {
    aborted.push(ref);
    tellAborted();
  };
}
