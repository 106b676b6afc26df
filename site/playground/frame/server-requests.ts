import type { Markup } from '../change-tags.ts';

// What a window asks of the worker that stands in for a server.

/** `page` brings a port for the answer, `socket` one for its frames, and `join` that of one more window. */
export type ServerRequest =
  | { type: 'start'; script: string; finder: string }
  | { type: 'page'; path: string }
  | { type: 'socket'; url: string; window: number }
  | { type: 'join' }
  | { type: 'part' }
  | { type: 'watch'; panel: string | undefined };

/** The answer to `start` and `page`. It is undefined if server.ts throws. */
export interface ServedPage {
  /** Undefined if server.ts has only a gateway. */
  markup: Markup | undefined;
  path: string;
  hasGateway: boolean;
}

/** Where a page finds the gateway. */
export const GATEWAY_PATH = '/bus';
