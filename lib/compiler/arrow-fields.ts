import { type BoundMacro, type Member, quote } from '../macro/index.ts';
import { withoutTypes } from '../macro/syntax/nodes.ts';
import { makerPrefix } from '../resume/arrow-fields.ts';

/** Whether a member is a field of instances that is written as an arrow function. */
export function isArrowField({ kind, isStatic, name, value }: Member): boolean {
  if (kind !== 'field' || isStatic || !value || !name || /^(#|__proto__$)/.test(name)) return false;
  return withoutTypes(value).type === 'ArrowFunctionExpression';
}

/** Moves each arrow-function field into a method that makes it, so that `boot` can call that method too. */
export const arrowFieldsMacro: BoundMacro = {
  module: ['heddle', 'heddle/view', 'heddle/html', 'heddle/svg', 'heddle/elements', 'heddle/resume'],
  name: 'register',
  everyClass(builder) {
    for (const member of builder.members) {
      const { name, value } = member;
      if (!name || !value || !isArrowField(member)) continue;
      const maker = makerPrefix(name) + (value.start ?? 0);
      member.value = quote`this[${maker}]()`;
      // In an object, it gets the name that the field gave it.
      builder.add(quote.member`[${maker}]() { return { [${name}]: ${value} }[${name}]; }`);
    }
  },
};
