import type { SentContext } from '../resume/format.ts';
import type { Instance } from '../view/component/instance.ts';
import type { ViewNode } from '../view/vnode.ts';

/** A registered component in a page, which will resume asleep. */
export interface Sleeper {
  readonly index: number;
  readonly classId: string;
  readonly instance: Instance;
  readonly vnode: ViewNode;
  readonly parent: Sleeper | undefined;
  readonly depth: number;
  /** The bits in `resume/format.ts`. */
  flags: number;
  /** The hash of what it shows, as in `resume/digest.ts`. */
  digest: number;
  /** The writer's cuts before and after its nodes, and in the open marks of its own elements at its top. */
  readonly start: number;
  end: number;
  readonly tops: number[];
  /** How many nodes stand at its top, and how many of them are elements, with those of other sleepers there. */
  nodes: number;
  elements: number;
  /** Whether an element at its top has a `leave`, which only an awake component can call. */
  hasLeave?: boolean;
  /** Its props as they were written, if they were. */
  sentProps: object | undefined;
  /** What it, or a sleeper below it, has read from providers above it. */
  contexts: SentContext[] | undefined;
  /** Each store that it has read, with the value that it shows. */
  stores?: Map<object, unknown>;
  /** If it has caught an error, the fields that it had until then. */
  beforeError: object | undefined;
}

/** Notes an element at the top of a sleeper, whose mark is open at `cut` until it gets the number. */
export function addTop(sleeper: Sleeper, cut: number): void {
  sleeper.tops.push(cut);
  sleeper.nodes++;
  sleeper.elements++;
}
