import type { Node } from '../../macro/index.ts';
import { contains } from '../../macro/syntax/children.ts';
import { isClass, keyName } from '../../macro/syntax/nodes.ts';
import { Styles } from '../../view/styles/styles.ts';
import { memosIn } from './effects.ts';
import { isFunctionValue, type Reference, type TopLevel } from './top-level.ts';

/** Whether a use only names a component, whose identity stays whatever becomes of its code. */
function namesComponent({ name, site }: Reference, top: TopLevel): boolean {
  const value = top.valueOf(name);
  if (!value || /^(callee|object|tag)$/.test(site.key)) return false;
  return isClass(value) ? !!value.superClass : isFunctionValue(value) && /^[A-Z]/.test(name);
}

/** The member that a use such as `Row.count` means, if that needs nothing else of its class. */
function staticMemberOf({ name, site: { key, parent } }: Reference, top: TopLevel): Node | undefined {
  const value = top.valueOf(name);
  if (!isClass(value) || key !== 'object' || !parent) return undefined;
  const member = value.body.body.find(
    (each) => 'static' in each && each.static && keyName(each) === keyName(parent),
  );
  return member && !contains(member, ({ type }) => type === 'ThisExpression') ? member : undefined;
}

/**
 * The code for the fingerprint of some nodes: a hash of their text and of all that they reach in their
 * file, with the imports that they reach. The browser compares it with that of the file's last run.
 */
export function fingerprint(nodes: readonly Node[], top: TopLevel): string {
  const reached = new Set(nodes);
  const imports = new Set<string>();
  for (const node of reached) {
    for (const reference of top.referencesIn(node)) {
      const { name } = reference;
      const declaration = top.declarations.get(name);
      if (!declaration) imports.add(name);
      else if (!namesComponent(reference, top)) {
        reached.add(staticMemberOf(reference, top) ?? declaration);
        for (const assignment of top.assignments.get(name) ?? []) reached.add(assignment);
      }
    }
  }
  // The compiler numbers the names that it makes, so an edit elsewhere can change those.
  const memos = new Set([...reached].flatMap((node) => [...memosIn(node, top)]));
  const text = Array.from(reached, (node) => top.textOf(node))
    .join('\n')
    .replace(/(heddle:[^:\s]+:)\d+/g, '$1')
    .replace(/[\w$]+/g, (word) => (memos.has(word) ? '' : word));
  return `__print("${new Styles(text).id}", () => [${[...imports]}])`;
}
