import { makersOf } from '../../resume/arrow-fields.ts';
import { badState } from '../../resume/boot-error.ts';
import type { Reviver } from '../../resume/state-reader.ts';
import { isPending, whenLoaded } from '../wake/lazy.ts';

/** Makes an arrow-function field again. That of a lazy class is made at its first call, which fetches the code. */
export const reviveArrow: Reviver = ({ head }) => {
  const [target, name, depth] = [Object(head(0)), `${head(1)}`, Number(head(2))];
  const make = () =>
    makersOf(target, name)[depth]?.call(target) ??
    badState(`it names the arrow-function field "${name}". Build the client with Heddle's compiler too`);
  if (!isPending(target)) return make();
  let real: ReturnType<typeof make> | undefined;
  return (...args: unknown[]) =>
    whenLoaded(target, () => {
      real ??= make();
      return real(...args);
    });
};
