import ts from 'typescript';
import type { ApiItem, ApiModule } from './api-items.ts';
import { type Described, linkApi, targetOf } from './api-links.ts';
import { absolute } from './language-service.ts';

/** These only repeat what others export, or are for the dev server's own use. */
const UNLISTED = ['heddle', 'heddle/jsx-dev-runtime', 'heddle/vite/runtime'];
const printer = ts.createPrinter({ removeComments: true });

const nameOf = (node: ts.Node): string | undefined => {
  if (ts.isConstructorDeclaration(node)) return 'constructor';
  if (ts.isCallSignatureDeclaration(node)) return 'call';
  const declaration = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
  return ts.getNameOfDeclaration(declaration as ts.Declaration)?.getText();
};

/** Symbol-keyed, private and protected members are not for users. */
function isListed(member: ts.Node): boolean {
  const isHidden = ts.getCombinedModifierFlags(member as ts.Declaration) & ts.ModifierFlags.Private;
  return !isHidden && !/^(#|\[(?!Symbol\.))/.test(nameOf(member) ?? '#');
}

const hasMembers = (node: ts.Node) => ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node);

function withoutMembers(node: ts.ClassDeclaration | ts.InterfaceDeclaration): ts.Node {
  const { modifiers, typeParameters, heritageClauses } = node;
  return ts.isClassDeclaration(node)
    ? ts.factory.createClassDeclaration(modifiers, node.name, typeParameters, heritageClauses, [])
    : ts.factory.createInterfaceDeclaration(modifiers, node.name, typeParameters, heritageClauses, []);
}

/** Describes the declarations of one name, such as a function's overloads. */
function describe(name: string, nodes: ts.Node[]): ApiItem {
  const comment = nodes.map((node) => ts.getJSDocCommentsAndTags(node).at(-1)?.getText()).find(Boolean) ?? '';
  const text = comment.replace(/^\/\*\*\s*|\s*\*\/$/g, '').replace(/^[ \t]*\* ?/gm, '');
  const [about = '', ...examples] = text
    .split(/^@example\s*/m)
    .map((part) => part.replaceAll('\\@', '@').trim());

  const members = nodes.flatMap((node) => (hasMembers(node) ? [...node.members].filter(isListed) : []));
  const signatures = nodes.map((node) => {
    const print = (each: ts.Node) => printer.printNode(ts.EmitHint.Unspecified, each, node.getSourceFile());
    const text =
      hasMembers(node) && members.length > 0
        ? print(withoutMembers(node)).replace(/ \{\s*\}$/, '')
        : print(node);
    return text
      .replace(/^(export )?(declare )?|import\("[^"]*"\)\./g, '')
      .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
  });
  return {
    name,
    signature: signatures.join('\n'),
    about: about.replace(/\{@link ([^}]+)\}/g, '`$1`'),
    examples,
    members: Array.from(Map.groupBy(members, nameOf), ([member = '', overloads]) =>
      describe(member, overloads),
    ),
  };
}

/** What can be called is listed before the types, since it says more about an entry point. */
const isType = ({ signature }: ApiItem) => Number(/^(type|interface) /.test(signature));

/** Reads every export from the declarations that users get. Throws if one has no TSDoc. */
export function readApi(service: ts.LanguageService, entryPoints: Record<string, string>): ApiModule[] {
  const program = service.getProgram() as ts.Program;
  const checker = program.getTypeChecker();
  const emitted = new Map<string, ts.SourceFile>();
  const declarationsOf = (path: string) => {
    const text = () => service.getEmitOutput(path, true, true).outputFiles[0]?.text ?? '';
    if (!emitted.has(path))
      emitted.set(path, ts.createSourceFile(`${path}.d.ts`, text(), ts.ScriptTarget.Latest, true));
    return emitted.get(path)?.statements ?? [];
  };

  const describeSymbol = (exported: ts.Symbol): Described => {
    const symbol = targetOf(checker, exported);
    const [first] = symbol.declarations as [ts.Declaration];
    const { fileName } = first.getSourceFile();
    const own = ts.getNameOfDeclaration(first)?.getText();
    const nodes = declarationsOf(fileName).filter(
      (statement) => !ts.isExportAssignment(statement) && nameOf(statement) === own,
    );
    // A constant whose type is an interface of its own, as `client`'s is, has that interface's members.
    const type =
      nodes[0] && ts.isVariableStatement(nodes[0])
        ? nodes[0].declarationList.declarations[0]?.type?.getText()
        : undefined;
    nodes.push(
      ...declarationsOf(fileName).filter((each) => ts.isInterfaceDeclaration(each) && nameOf(each) === type),
    );
    const isTag = fileName.endsWith('/tags.ts');
    return { item: { ...describe(exported.name, nodes), isTag }, symbol, nodes };
  };

  const exported = new Map(
    Object.entries(entryPoints)
      .filter(([specifier]) => !UNLISTED.includes(specifier))
      .map(([specifier, path]) => {
        const module = checker.getSymbolAtLocation(
          program.getSourceFile(absolute(path)) as ts.SourceFile,
        ) as ts.Symbol;
        const all = checker.getExportsOfModule(module).map(describeSymbol);
        const items = all
          .map(({ item }) => item)
          .sort((a, b) => isType(a) - isType(b) || a.name.localeCompare(b.name, 'en'));
        return [{ specifier, items, supporting: [] }, all] as [ApiModule, Described[]];
      }),
  );
  const describeSupporting = (symbol: ts.Symbol) => {
    const described = describeSymbol(symbol);
    // Their examples are for those who work on the library, and are not checked.
    for (const item of [described.item, ...described.item.members])
      Object.assign(item, { examples: [], isTag: false });
    return described;
  };
  linkApi(program, exported, describeSupporting, isListed);
  const modules = [...exported.keys()];

  const bare = modules.flatMap(({ specifier, items }) =>
    items.filter(({ about }) => !about).map(({ name }) => `${name} of ${specifier}`),
  );
  if (bare.length > 0) throw new Error(`These exports have no TSDoc: ${bare.join(', ')}.`);
  return modules;
}
