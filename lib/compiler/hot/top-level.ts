import type { Node, NodeOf } from '../../macro/index.ts';
import { isVariable } from '../../macro/scope/role.ts';
import { type Site, typedMap } from '../../macro/scope/typed-map.ts';
import { isClass, isFunction, keyName, withoutTypes } from '../../macro/syntax/nodes.ts';

/** A use of a name that the top of the file declares or imports. */
export interface Reference {
  readonly name: string;
  readonly node: Node;
  readonly site: Site;
}

const TYPES = /^TS(TypeAnnotation|TypeParameter\w+|InterfaceDeclaration|TypeAliasDeclaration|Declare\w+)$/;

/** The declaration in a statement, without any `export`. */
export function declarationIn(statement: Node): Node {
  return (
    (statement.type.startsWith('Export') && 'declaration' in statement && statement.declaration) || statement
  );
}

/** Whether a statement leaves no code behind. */
export function isTypeOnly(node: Node): boolean {
  const { declare, importKind, exportKind } = node as {
    declare?: boolean;
    importKind?: string;
    exportKind?: string;
  };
  return TYPES.test(node.type) || !!declare || importKind === 'type' || exportKind === 'type';
}

/** Whether an expression is a function, alone or as in `Object.assign(function, { styles })`. */
export function isFunctionValue(given: Node): boolean {
  const node = withoutTypes(given);
  if (node.type !== 'CallExpression') return isFunction(node);
  return pathOf(node.callee) === 'Object.assign' && !!node.arguments[0] && isFunction(node.arguments[0]);
}

/** `a.b.c` as text, with nothing for a part that is no name. */
export function pathOf(given: Node): string {
  const node = withoutTypes(given);
  if (node.type === 'Identifier') return node.name;
  return node.type === 'MemberExpression' ? `${pathOf(node.object)}.${keyName(node) ?? ''}` : '';
}

/** The names that a pattern declares. */
export function namesIn(node: Node | null): string[] {
  if (node?.type === 'Identifier') return [node.name];
  if (node?.type === 'ArrayPattern') return node.elements.flatMap(namesIn);
  if (node?.type === 'ObjectPattern') return node.properties.flatMap(namesIn);
  if (node?.type === 'ObjectProperty') return namesIn(node.value);
  if (node?.type === 'AssignmentPattern') return namesIn(node.left);
  return node?.type === 'RestElement' ? namesIn(node.argument) : [];
}

/** What the top of a file imports and declares, and where those names are used. */
export class TopLevel {
  readonly source: string;
  readonly program: NodeOf<'Program'>;
  /** By local name. */
  readonly imports = new Map<string, { module: string; name: string }>();
  /** For each name, its function, class, enum or declarator. What has no name is under `default`. */
  readonly declarations = new Map<string, Node>();
  /** For each function or class, what statements such as `Card.styles = …` give it. */
  readonly assignments = new Map<string, NodeOf<'AssignmentExpression'>[]>();
  #references: Reference[] | undefined;

  constructor(source: string, program: NodeOf<'Program'>) {
    this.source = source;
    this.program = program;
    for (const statement of program.body) if (!isTypeOnly(declarationIn(statement))) this.#declare(statement);
    for (const statement of program.body) {
      const code = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
      if (code?.type !== 'AssignmentExpression' || code.operator !== '=') continue;
      const [, owner = ''] = /^([^.]+)\.(?!prototype$)[^.]+$/.exec(pathOf(code.left)) ?? [];
      const value = this.valueOf(owner);
      if (value && (isClass(value) || isFunctionValue(value)))
        this.assignments.set(owner, [...(this.assignments.get(owner) ?? []), code]);
    }
  }

  #declare(statement: Node): void {
    const node = declarationIn(statement);
    if (node.type === 'ImportDeclaration') {
      for (const each of node.specifiers) {
        const imported = each.type === 'ImportSpecifier' ? pathOf(each.imported) : '';
        if (!isTypeOnly(each))
          this.imports.set(each.local.name, { module: node.source.value, name: imported });
      }
    } else if (node.type === 'VariableDeclaration') {
      for (const each of node.declarations)
        for (const name of namesIn(each.id)) this.declarations.set(name, each);
    } else if (/^(Function|Class|TSEnum)Declaration$/.test(node.type) && 'id' in node && node.id) {
      this.declarations.set(pathOf(node.id), node);
    } else if (statement.type === 'ExportDefaultDeclaration' && node.type !== 'Identifier') {
      this.declarations.set('default', node);
    }
  }

  /** The code that gives a name its value. */
  valueOf(name: string): Node | undefined {
    const node = this.declarations.get(name);
    const value = node?.type === 'VariableDeclarator' ? node.init : node;
    return value ? withoutTypes(value) : undefined;
  }

  /** What a name such as `mount` or `html.div` means, as in `heddle/view mount`, if it is imported. */
  originOf(node: Node): string {
    const [first = '', ...rest] = pathOf(node).split('.');
    const found = this.imports.get(first);
    return found ? `${found.module} ${[found.name, ...rest].filter(Boolean).join('.')}` : '';
  }

  textOf(node: Node): string {
    return this.source.slice(node.start ?? 0, node.end ?? 0);
  }

  /** The uses of top-level names inside a node, outside of types. */
  referencesIn({ start, end }: Node): Reference[] {
    this.#references ??= this.#findReferences();
    return this.#references.filter(
      ({ node }) => (node.start ?? 0) >= (start ?? 0) && (node.end ?? 0) <= (end ?? 0),
    );
  }

  #findReferences(): Reference[] {
    const references: Reference[] = [];
    typedMap(this.program, (node, site) => {
      const isType = /^(typeAnnotation|implements)$/.test(site.key) || isTypeOnly(node);
      if (isType || node.type === 'ImportDeclaration') return node;
      if (!isVariable(node, site) || site.key === 'id') return undefined;
      const { name } = node;
      const declared = this.declarations.get(name);
      const binding = declared || this.imports.has(name) ? site.scope.lookup(name) : undefined;
      // Inside a class its own name is bound again.
      if (
        binding &&
        (binding.kind === 'import' || binding.node === declared || !binding.scope.parent?.parent)
      )
        references.push({ name, node, site });
      return undefined;
    });
    return references;
  }
}
