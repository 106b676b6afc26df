import type { ClassNode, MemberNode, NodeOf } from '../../macro/index.ts';
import { contains } from '../../macro/syntax/children.ts';
import { keyName, withoutTypes } from '../../macro/syntax/nodes.ts';
import { makerPrefix } from '../../resume/arrow-fields.ts';
import { isPlain } from './effects.ts';
import { objectOf, quoted, type Rewrite } from './rewrite.ts';

/** Whether only its constructor can give an instance this member. */
function seals(member: MemberNode): boolean {
  const isComputedField = member.type === 'ClassProperty' && keyName(member) === undefined;
  const isDecorated = 'decorators' in member && !!member.decorators?.length;
  return /^Class(Private|Accessor)/.test(member.type) || isComputedField || isDecorated;
}

/** Moves a field's value into a method, which can then be called for an instance that lacks the field. */
function moveIntoMethod(field: NodeOf<'ClassProperty'>, key: string, rewrite: Rewrite): void {
  const start = Number(field.value?.extra?.parenStart ?? field.value?.start);
  const end = (field.end ?? 0) - (rewrite.top.textOf(field).endsWith(';') ? 1 : 0);
  rewrite.wrap({ start, end }, `this[${key}](); [${key}]() { return (`, '); }');
}

/** Rewrites the fields of instances, and gives the code that describes them. */
function rewriteFields(owner: string, members: readonly MemberNode[], rewrite: Rewrite): string {
  const fields = new Map<string, string>();
  for (const member of members) {
    if (member.type !== 'ClassProperty' || member.static || !member.value) continue;
    const { value } = member;
    const name = keyName(member) ?? '';
    const prefix = makerPrefix(name);
    const compiled = members.map(keyName).find((other) => other?.startsWith(prefix));
    const isArrow = !!compiled || withoutTypes(value).type === 'ArrowFunctionExpression';
    const key = isArrow
      ? quoted(compiled ?? prefix + value.start)
      : `__hot.key(${quoted(`${owner}.${name}`)})`;
    if (!compiled) moveIntoMethod(member, key, rewrite);
    const kind = isArrow ? 'arrow' : isPlain(value, rewrite.top) ? 'plain' : 'made';
    const maker = isArrow ? key : quoted(`${owner}.${name}`);
    fields.set(name, `{ kind: "${kind}", maker: ${maker}, print: ${rewrite.print(value)} }`);
  }
  return objectOf(fields);
}

/** Has a class give `variable` the class that stands for all of its versions, before any static field is set. */
export function rewriteClass(name: string, variable: string, node: ClassNode, rewrite: Rewrite): void {
  const { top } = rewrite;
  const members = node.body.body;
  rewrite.code.appendLeft(
    (node.body.start ?? 0) + 1,
    ` static { ${variable} = __hot.class(${quoted(name)}, this); }`,
  );
  // A mixin makes another class at each call.
  if (node.superClass?.type === 'CallExpression') rewrite.keep(`the base of ${name}`, node.superClass);

  const statics: [string, string][] = [];
  for (const member of members) {
    if (!('value' in member) || !member.static || !member.value) continue;
    const field = keyName(member) ?? top.textOf(member.key);
    const whole = contains(member.value, ({ type }) => type === 'ThisExpression') ? node : member.value;
    rewrite.keep(`${name}.${field}`, member.value, [whole]);
    statics.push([field, rewrite.print(whole)]);
  }
  if (!node.superClass || members.some(seals)) {
    rewrite.define(name, node, statics);
    return;
  }

  const printOf = (test: (method: string) => boolean) =>
    rewrite.print(...members.filter((each) => each.type === 'ClassMethod' && test(keyName(each) ?? '')));
  const marks = members.flatMap((each) => (each.type === 'StaticBlock' ? top.textOf(each) : [])).join();
  const parts = objectOf([
    ['fields', rewriteFields(name, members, rewrite)],
    ['construction', printOf((method) => method === 'constructor')],
    ['mounting', printOf((method) => /^(will|did)Mount$/.test(method))],
    ['client', printOf((method) => marks.includes(`"${method}"`) || marks.includes(`'${method}'`))],
  ]);
  rewrite.define(name, node, statics, `parts: ${parts}`);
}
