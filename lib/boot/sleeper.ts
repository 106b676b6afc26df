import { type ClassRecord, type Instance, place } from '../view/component/instance.ts';
import type { Root } from '../view/mount.ts';

/** A registered component of a resumed page. */
export class Sleeper {
  instance!: Instance;
  parent: Sleeper | undefined;
  readonly children: Sleeper[] = [];
  key: unknown = null;
  /** It has its props and its nodes are marked, so it can wake without its parent. */
  alone = false;
  /** It wakes at boot. */
  eager = false;
  /** It is inside a component that has styles. */
  styled = false;
  /** Its element, or the two comments around its nodes. */
  marks: ChildNode[] = [];
  asleep = true;
  /** While it is awake and its parent is not: its own root, and its place in that. */
  root: Root | undefined;
  mounted: ClassRecord | undefined;

  /**
   * Has `wake` called before the instance is first used. `update`, `setState`, `own` and `use` all begin
   * by asking where it is mounted, so the Component class needs no code for sleeping.
   */
  arm(wake: () => void): void {
    const get = () => {
      wake();
      this.disarm();
      return this.instance[place];
    };
    Object.defineProperty(this.instance, place, { get, configurable: true });
  }

  disarm(): void {
    if (Object.getOwnPropertyDescriptor(this.instance, place)?.get) delete this.instance[place];
  }

  /** The sleepers from this one down that have woken while their parents slept. */
  *awakeBelow(): Generator<Sleeper> {
    for (const child of this.children) {
      if (child.mounted) yield child;
      else yield* child.awakeBelow();
    }
  }

  /** Ends a sleeper that its parent's render no longer has. */
  drop(): void {
    this.asleep = false;
    this.disarm();
    this.root?.unmount();
    this.root = this.mounted = undefined;
    for (const child of this.children.splice(0)) child.drop();
  }
}
