import type { RelaySubscriber } from '../bus/relaying.ts';
import type { Fault } from '../wire/frames.ts';
import type { Account } from './budget.ts';
import type { SubscriberListing } from './listings.ts';
import type { Claim } from './positions.ts';

/** A subscription that a page has asked for. */
export interface Wish {
  readonly entry: SubscriberListing;
  readonly args: readonly unknown[];
  readonly subscriber: RelaySubscriber;
  /** The entry's name and the arguments, as one text. */
  readonly address: string;
  /** About what the gateway keeps for it. */
  readonly weight: number;
}

/** A subscription that a rule has allowed, and is asked about again. */
export interface Permit {
  readonly wish: Wish;
  /** Does what it needs to around the asking of its rule, which throws unless that says yes. */
  recheck?(ask: () => Promise<void>): Promise<void>;
  /** Ends it. */
  revoke(fault: Fault): void;
}

/** A page, as its permits see it. */
export interface PermitHolder<User> {
  readonly user: User;
  readonly userId: string;
  readonly account: Account;
  /** Those of its permits that are for broadcasts, by address. */
  readonly grants: Map<string, Permit>;
  claimTo(address: string): Claim<User>;
  add(permit: Permit): void;
  remove(permit: Permit): void;
}
