import ts from 'typescript';
import type { ApiItem, ApiModule } from './api-items.ts';

const FOLDER = 'content/reference';

/** The file that declares what examples take as given, such as an `App` or a `response`. */
export const GIVEN = `${FOLDER}/given.ts`;

/** An `@example` of a TSDoc comment, made whole. */
export interface DocExample {
  /** Says whose example it is. There is no such file. */
  path: string;
  /** With the imports that it needs from Heddle. */
  shown: string;
  /** The same, followed by those that it needs from the given names. */
  checked: string;
  /** Those given names. */
  taken: string[];
}

/** The names that some code uses and does not declare. */
function freeNames(code: string): string[] {
  const [used, declared] = [new Set<string>(), new Set<string>()];
  const visit = (node: ts.Node) => {
    if (ts.isIdentifier(node)) {
      const { parent } = node;
      const isName = 'name' in parent && parent.name === node && !ts.isShorthandPropertyAssignment(parent);
      const isMember =
        ts.isPropertyAccessExpression(parent) ||
        ts.isObjectLiteralElement(parent) ||
        ts.isClassElement(parent) ||
        ts.isTypeElement(parent);
      if (!isName) used.add(node.text);
      else if (!isMember) declared.add(node.text);
    }
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true));
  return [...used].filter((name) => !declared.has(name)).sort((a, b) => a.localeCompare(b, 'en'));
}

/** The statements of a file that declare some names, and those that they need in turn. */
function declarationsOf(names: string[], source: string): string {
  const { statements } = ts.createSourceFile('given.ts', source, ts.ScriptTarget.Latest, true);
  const declarations = statements
    .filter((each) => !ts.isImportDeclaration(each))
    .map((each) => each.getText());
  const declares = (text: string, name: string) =>
    new RegExp(`^(export )?(declare )?\\w+ (\\{[^}]*)?\\b${name}\\b`).test(text);
  const needed = new Set(names);
  for (const name of needed)
    for (const text of declarations)
      if (declares(text, name)) for (const next of freeNames(text)) needed.add(next);
  return declarations
    .filter((text) => [...needed].some((name) => declares(text, name)))
    .map((text) => text.replace(/^export /, ''))
    .join('\n');
}

const importOf = (names: string[], from: string) => `import { ${names.join(', ')} } from '${from}';`;

/**
 * Gives each example the imports that a comment has no room for, in place, and returns them all. A name is
 * looked for in the example's own entry point, then among the given ones, then in the other entry points.
 */
export function completeExamples(api: ApiModule[], givenSource: string): DocExample[] {
  const given = Array.from(givenSource.matchAll(/^export (?:declare )?\w+ (\w+)/gm), ([, name]) => name);
  const complete = (own: ApiModule, code: string, path: string): DocExample => {
    const exportOf = ({ items }: ApiModule, name: string) => items.find((item) => item.name === name);
    const free = freeNames(code);
    const taken = free.filter((name) => given.includes(name) && !exportOf(own, name));
    const found = free
      .filter((name) => !taken.includes(name))
      .flatMap((name) => {
        // Outside heddle/query, `document` is the browser's own.
        const module = (name === 'document' ? [own] : [own, ...api]).find((each) => exportOf(each, name));
        const isType = module && /^(type|interface) /.test(exportOf(module, name)?.signature ?? '');
        return module ? [{ from: module.specifier, name: isType ? `type ${name}` : name }] : [];
      });
    const imports = [...Map.groupBy(found, ({ from }) => from)]
      .sort(([a], [b]) => a.localeCompare(b, 'en'))
      .map(([from, names]) =>
        importOf(
          names.map(({ name }) => name),
          from,
        ),
      );
    if (free.includes('heddle') && exportOf(own, 'default'))
      imports.push(`import heddle from '${own.specifier}';`);
    const gap = code.startsWith('import ') ? '\n' : '\n\n';
    const shown = imports.length > 0 ? imports.join('\n') + gap + code : code;
    return { path, shown, checked: `${shown}\n${importOf(taken, './given.ts')}`, taken };
  };

  const visit = (module: ApiModule, item: ApiItem, owner: string): DocExample[] => {
    const name = `${owner}.${item.name}`;
    const examples = item.examples.map((code, index) =>
      complete(module, code, `${FOLDER}/${name}.example-${index + 1}.ts`),
    );
    item.examples = examples.map(({ shown }) => shown);
    const names = [...new Set(examples.flatMap(({ taken }) => taken))];
    if (names.length > 0) item.given = { names, code: declarationsOf(names, givenSource) };
    return [...examples, ...item.members.flatMap((member) => visit(module, member, name))];
  };
  return api.flatMap((module) =>
    module.items.flatMap((item) => visit(module, item, module.specifier.replaceAll('/', '-'))),
  );
}
