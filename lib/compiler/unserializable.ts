import { type Binding, importsOf, type Node, type Scope, typeOf } from '../macro/index.ts';
import { isFunction, keyName, withoutTypes } from '../macro/syntax/nodes.ts';

/** Built-ins that state cannot hold. One that is missing here is still refused by the server. */
const BUILT_IN =
  /^(Weak(Map|Set|Ref)|Function|Symbol|Proxy|Abort(Controller|Signal)|EventTarget|WebSocket|Worker|\w+Observer|URLSearchParams|FormData|Headers|Request|Response)$/;
const LIVE_OBJECT = /^(Signal|EventEmitter|Local|Amqp)\.(prototype|trigger\(\))$/;

/** Tells whether a class that the file declares is certain not to be registered. */
export type IsUnregistered = (binding: Binding) => boolean;

const article = (name: string) => `${/^[AEIOU]/.test(name) ? 'an' : 'a'} ${name}`;

/** Says what a type is, if no value of it can be serialized. */
export function faultOfType(type: Node | undefined, scope: Scope): string | undefined {
  if (type?.type === 'TSFunctionType') return 'a function';
  if (type?.type === 'TSSymbolKeyword') return 'a symbol';
  if (type?.type !== 'TSTypeReference' || type.typeName.type !== 'Identifier') return undefined;
  const { name } = type.typeName;
  return BUILT_IN.test(name) && !scope.lookupType(name) ? article(name) : undefined;
}

/** Says what an expression is, if its code shows that its value cannot be serialized. */
export function faultOfValue(
  given: Node | null | undefined,
  scope: Scope,
  isUnregistered: IsUnregistered,
): string | undefined {
  const node = given && withoutTypes(given);
  if (!node) return undefined;
  if (isFunction(node)) return 'a function';
  const firstOf = (parts: readonly (Node | null)[]) =>
    parts.map((part) => faultOfValue(part, scope, isUnregistered)).find(Boolean);
  if (node.type === 'ObjectProperty') return firstOf([node.value]);
  if (node.type === 'ObjectExpression') return firstOf(node.properties);
  if (node.type === 'ArrayExpression') return firstOf(node.elements);

  const live = importsOf(node, scope).find(
    ({ module, name }) => /^heddle(\/|$)/.test(module) && LIVE_OBJECT.test(name),
  );
  if (live) return article(live.name.replace(/\..*/, ''));

  if (node.type === 'NewExpression' && node.callee.type === 'Identifier') {
    const binding = scope.lookup(node.callee);
    if (binding && isUnregistered(binding)) return `an instance of ${binding.name}, which is not registered`;
  }
  if (node.type === 'CallExpression') {
    const { callee } = node;
    const owner = callee.type === 'MemberExpression' ? callee.object : callee;
    const global = owner.type === 'Identifier' && !scope.lookup(owner) ? owner.name : undefined;
    if (global === 'Symbol') return 'a symbol';
    if (keyName(callee) === 'bind' && node.arguments[0]?.type === 'ThisExpression') return 'a function';
  }
  return faultOfType(typeOf(node, scope), scope);
}
