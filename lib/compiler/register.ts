import {
  type Binding,
  type BoundMacro,
  ClassBuilder,
  type ClassNode,
  importsOf,
  isVariable,
  type MacroContext,
  type Node,
  type Scope,
  stringValue,
  typedMap,
} from '../macro/index.ts';
import { annotationOf } from '../macro/scope/declarations.ts';
import type { LazyScope } from '../macro/scope/scope.ts';
import { isClass, keyName, withoutTypes } from '../macro/syntax/nodes.ts';
import { isArrowField } from './arrow-fields.ts';
import { faultOfType, faultOfValue } from './unserializable.ts';

/** A class of this file, and the scope that it stands in. */
interface Found {
  readonly builder: ClassBuilder;
  readonly scope: Scope;
}

/** A class and then its ancestors, as far as this file declares them. */
function lineageOf(given: Node | null | undefined, from: Scope, seen: readonly Node[] = []): Found[] {
  const node = given && withoutTypes(given);
  if (!node || seen.includes(node)) return [];
  if (isClass(node)) {
    return [
      { builder: new ClassBuilder(node), scope: from },
      ...lineageOf(node.superClass, from, [...seen, node]),
    ];
  }
  const binding = node.type === 'Identifier' ? from.lookup(node) : undefined;
  return binding
    ? lineageOf(binding.kind === 'class' ? binding.node : binding.value, binding.scope, [...seen, node])
    : [];
}

/** The names in `static transient`. An item that only running the code could tell is `undefined`. */
function transientOf({ builder }: Found): (string | undefined)[] {
  const value = builder.get('transient', { isStatic: true });
  const list = value?.value && withoutTypes(value.value);
  if (!value) return [];
  return list?.type === 'ArrayExpression' ? list.elements.map(stringValue) : [undefined];
}

/** A class cannot have been registered if it is not exported, and is only ever constructed or extended. */
function isUnregistered(binding: Binding): boolean {
  const { node, scope, identifier } = binding;
  if (binding.kind !== 'class' || importsOf(identifier, scope).length > 0) return false;
  let escapes = false;
  typedMap((scope as LazyScope).node ?? node, (each, site) => {
    if (!isVariable(each, site) || each === identifier || site.scope.lookup(each)?.identifier !== identifier)
      return;
    escapes ||= !/^(callee|superClass|object)$/.test(site.key);
  });
  return !escapes;
}

/** Each field that construction sets, with the node to report and what is wrong with its value. */
function* fieldsOf({
  builder,
  scope,
}: Found): Generator<[name: string | undefined, at: Node, fault?: string | undefined]> {
  const inside = (scope as LazyScope).inside(builder.target, undefined);
  for (const member of builder.members) {
    const { node, name, kind, isStatic, value, type, params, body } = member;
    if (isStatic) continue;
    const here = inside.inside(node, builder.target.body);
    if (value && !isArrowField(member))
      yield [name, node, faultOfValue(value, here, isUnregistered) ?? faultOfType(type, here)];
    if (kind !== 'constructor' || node.type !== 'ClassMethod') continue;

    for (const param of params) {
      if (param.type !== 'TSParameterProperty') continue;
      const declared = param.parameter.type === 'Identifier' ? param.parameter : param.parameter.left;
      if (declared.type === 'Identifier')
        yield [declared.name, param, faultOfType(annotationOf(declared), here)];
    }
    const inBody = here.inside(node.body, node);
    for (const statement of body) {
      const code = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
      if (code?.type !== 'AssignmentExpression' || code.left.type !== 'MemberExpression') continue;
      const field = keyName(code.left);
      const isField =
        code.left.object.type === 'ThisExpression' && builder.get(field ?? '')?.kind !== 'getter';
      if (isField) yield [field, code, faultOfValue(code.right, inBody, isUnregistered)];
    }
  }
}

const nameOf = ({ id }: ClassNode) => id?.name ?? 'this class';

function check(lineage: readonly Found[], context: MacroContext): void {
  const transient = lineage.flatMap(transientOf);
  for (const found of lineage) {
    const owner = nameOf(found.builder.target);
    for (const { node, name, kind, isStatic } of found.builder.members) {
      if (isStatic) continue;
      if (kind === 'accessor') {
        context.warn(`The accessor "${name}" of ${owner} cannot be serialized. Make it a plain field.`, node);
      } else if (node.type.startsWith('ClassPrivate')) {
        context.warn(
          `${name} of ${owner} cannot be serialized. Use TypeScript's "private" in place of "#".`,
          node,
        );
      }
    }
    if (transient.includes(undefined)) continue;
    for (const [name, at, fault] of fieldsOf(found)) {
      if (!fault || name === undefined || name.startsWith('#') || transient.includes(name)) continue;
      const remedy =
        fault === 'a function'
          ? 'Make it a method'
          : fault.endsWith('registered')
            ? 'Register that class'
            : 'Keep plain data there';
      context.warn(
        `"${name}" of ${owner} cannot be serialized: it holds ${fault}. ${remedy}, or name the field in static transient.`,
        at,
      );
    }
  }
}

/** Warns of what `serialize` would refuse in the classes that a file both declares and registers. */
export const registerMacro: BoundMacro = {
  module: 'heddle/resume',
  name: 'register',
  call({ arguments: [given] }, context) {
    const argument = given && withoutTypes(given);
    const binding = argument?.type === 'Identifier' ? context.scope.lookup(argument) : undefined;
    const classes = binding?.value ?? argument;
    for (const entry of classes?.type === 'ObjectExpression' ? classes.properties : []) {
      if (entry.type === 'ObjectProperty')
        check(lineageOf(entry.value, binding?.scope ?? context.scope), context);
    }
    return undefined;
  },
};
