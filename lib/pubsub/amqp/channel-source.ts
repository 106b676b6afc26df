import type { Session } from './session.ts';

/** What publishers and consumers need in order to open channels. */
export interface ChannelSource {
  /** The session, while there is one to use. */
  session(): Session | undefined;
  /** Resolves when every `sync` so far has ended. */
  declared(): Promise<unknown>;
  /** Declares a queue again if it was synced as one that deletes itself, and says whether it did. */
  revive(queue: string, session: Session): Promise<boolean>;
}
