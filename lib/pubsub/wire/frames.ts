// The gateway's protocol. The README beside this file describes each frame.
import type { CallIssue } from '../base/call-error.ts';
import type { PubSubErrorCode } from '../base/errors.ts';
import type { MessageHeaders } from '../base/headers.ts';

/** The version that this release speaks. */
export const protocolVersion = 1;

/** How far the version has grown. A side sends the newer frames only if the other has named this too. */
export const protocolMinor = 2;

/** How a gateway stands with its broker. */
export type BrokerStatus = 'connecting' | 'connected' | 'blocked' | 'reconnecting';

/** An entry of the contract, with its arguments if it is a function. */
export interface Address {
  readonly name: string;
  readonly args?: readonly unknown[] | undefined;
}

/** What a page may want of a broadcast in place of its plain messages: a snapshot and then those, snapshots alone, or its members. */
export type BroadcastView = 'live' | 'snapshots' | 'members';

/** What a page sends. The page numbers its publishes and calls (`ref`) and its subscriptions (`sub`). */
export type PageFrame =
  | { type: 'hello'; version: number; client: string; minor?: number | undefined }
  | { type: 'part'; length: number }
  | ({ type: 'publish'; ref: number; id: string; headers?: MessageHeaders | undefined } & Address)
  | {
      type: 'call';
      ref: number;
      name: string;
      id: string;
      timeout?: number | undefined;
      again?: string | undefined;
      read?: number | undefined;
    }
  | { type: 'abort'; ref: number }
  | ({
      type: 'subscribe';
      sub: number;
      since?: string | undefined;
      pass?: string | undefined;
      view?: BroadcastView | undefined;
    } & Address)
  | { type: 'stop' | 'cancel' | 'pause' | 'resume'; sub: number }
  | { type: 'ack' | 'aside'; sub: number; tag: number }
  | { type: 'nack'; sub: number; tag: number; requeue: boolean; reason?: string | undefined }
  | { type: 'read'; bytes: number }
  | { type: 'ping' }
  | { type: 'bye' };

/** Why the gateway said no. */
export interface Fault {
  readonly code: PubSubErrorCode;
  readonly reason: string;
}

/** What travels with a message's body to a page. */
export interface Carried {
  readonly id: string;
  readonly topic: string;
  readonly timestamp: number;
  readonly headers?: MessageHeaders | undefined;
}

/** What a gateway sends. */
export type GatewayFrame =
  | {
      type: 'welcome';
      version: number;
      heartbeat: number;
      maxBytes: number;
      window: number;
      rate?: number | undefined;
      burst?: number | undefined;
      minor?: number | undefined;
      status?: BrokerStatus | undefined;
      session?: string | undefined;
    }
  | { type: 'status'; status: BrokerStatus }
  | { type: 'part'; length: number }
  | { type: 'confirm'; ref: number }
  | ({
      type: 'reject';
      ref: number;
      unknown?: boolean | undefined;
      thrown?: boolean | undefined;
      issues?: readonly CallIssue[] | undefined;
    } & Fault)
  | {
      type: 'subscribed';
      sub: number;
      prefetch: number;
      position?: string | undefined;
      pass?: string | undefined;
    }
  | { type: 'pass'; sub: number; position: string | undefined; pass: string }
  | { type: 'snapshot'; sub: number; position: string; pass: string | undefined }
  | { type: 'members'; sub: number; all?: boolean | undefined }
  | ({ type: 'refused' | 'notice'; sub: number } & Fault)
  | ({ type: 'deliver'; sub: number; tag: number; attempt: number; redelivered: boolean } & Carried)
  | ({ type: 'broadcast'; sub: number; position: string } & Carried)
  | { type: 'gap'; sub: number; position: string }
  | { type: 'expired'; sub: number; tag: number }
  | { type: 'cancelled'; sub: number }
  | { type: 'ping' | 'pong' }
  | ({ type: 'bye'; spread?: number | undefined; taken?: number | undefined } & Fault);

/** The frames of a side that have this type. */
export type FrameOf<Frame, Type> = Frame extends { type: infer Own }
  ? Type extends Own
    ? Frame
    : never
  : never;

/** What an unanswered publish counts for against the window, beyond its own bytes. */
export const publishOverhead = 1024;

const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true });

/** A line of JSON, and then the body. JSON has no raw line feed, so the first one ends it. */
export function encodeFrame(
  head: PageFrame | GatewayFrame,
  body: ArrayLike<number> = [],
): Uint8Array<ArrayBuffer> {
  const line = `${JSON.stringify(head)}\n`;
  // One buffer costs more than all the rest of a short frame, so the line is written straight into it.
  const length = /[^ -~\n]/.test(line) ? encoder.encode(line).length : line.length;
  const frame = new Uint8Array(length + body.length);
  encoder.encodeInto(line, frame);
  frame.set(body, length);
  return frame;
}

/** Takes a frame apart, and checks nothing in its head. The body is a view of the frame. Gives undefined for what is no frame. */
export function splitFrame(frame: Uint8Array): [head: object, body: Uint8Array] | undefined {
  const end = frame.indexOf(10);
  try {
    const head: unknown = end > 0 && JSON.parse(decoder.decode(frame.subarray(0, end)));
    return head && typeof head === 'object' ? [head, frame.subarray(end + 1)] : undefined;
  } catch {
    return undefined;
  }
}
