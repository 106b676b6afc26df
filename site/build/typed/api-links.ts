import ts from 'typescript';
import type { ApiItem, ApiModule } from './api-items.ts';

/** An item with what it was made from. */
export interface Described {
  item: ApiItem;
  symbol: ts.Symbol;
  /** Its declarations as users get them. */
  nodes: ts.Node[];
}

/** An item and the page that it is on. */
interface Placed extends Described {
  module: ApiModule;
  anchor: string;
}

/** What a symbol stands for, if it is an import or an export of another. */
export const targetOf = (checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** The names that some declarations use and do not declare, each with the path that it is imported by in place. */
function namesIn(nodes: ts.Node[], isShown: (member: ts.Node) => boolean): Map<string, string | undefined> {
  const used = new Map<string, string | undefined>();
  const declared = new Set<string>();
  const use = (name: ts.Node | undefined, from?: string) =>
    name && used.set(name.getText().replace(/\..*/s, ''), from);
  const visit = (node: ts.Node) => {
    const isMember = ts.isClassDeclaration(node.parent) || ts.isInterfaceDeclaration(node.parent);
    if (isMember && (ts.isClassElement(node) || ts.isTypeElement(node)) && !isShown(node)) return;
    if (ts.isTypeParameterDeclaration(node)) declared.add(node.name.text);
    else if (ts.isTypeReferenceNode(node)) use(node.typeName);
    else if (ts.isExpressionWithTypeArguments(node)) use(node.expression);
    else if (ts.isTypeQueryNode(node)) use(node.exprName);
    else if (ts.isImportTypeNode(node)) use(node.qualifier, node.argument.getText().slice(1, -1));
    node.forEachChild(visit);
  };
  nodes.forEach(visit);
  return new Map([...used].filter(([name]) => !declared.has(name)));
}

/**
 * Links each of the library's names in a signature to its entry, and lists what each item inherits. A name that
 * is not exported gets an entry among the `supporting` of the first module that needs it.
 */
export function linkApi(
  program: ts.Program,
  exported: Map<ApiModule, Described[]>,
  describe: (symbol: ts.Symbol) => Described,
  isShown: (member: ts.Node) => boolean,
): void {
  const checker = program.getTypeChecker();
  const placed: Placed[] = [...exported].flatMap(([module, all]) =>
    all.map((each) => ({ ...each, module, anchor: each.item.name })),
  );

  function resolve(name: string, from: string | undefined, { symbol }: Described): ts.Symbol | undefined {
    const file = symbol.declarations?.[0]?.getSourceFile() as ts.SourceFile;
    const path =
      from &&
      ts.resolveModuleName(from, file.fileName, program.getCompilerOptions(), ts.sys).resolvedModule
        ?.resolvedFileName;
    const source = path ? program.getSourceFile(path) : undefined;
    const module = source && checker.getSymbolAtLocation(source);
    const found = module
      ? checker.tryGetMemberInModuleExports(name, module)
      : checker.resolveName(name, file, ts.SymbolFlags.All, true);
    const target = found && targetOf(checker, found);
    const home = target?.declarations?.[0];
    const isOwn = home && !ts.isSourceFile(home) && !home.getSourceFile().fileName.includes('/node_modules/');
    return isOwn ? target : undefined;
  }

  function place(symbol: ts.Symbol, module: ApiModule): Placed {
    const known = placed.filter((each) => each.symbol === symbol);
    const found = known.find((each) => each.module === module) ?? known[0];
    if (found) return found;
    const described = describe(symbol);
    const alike = module.supporting.filter(({ name }) => name === symbol.name).length;
    const anchor = `type-${symbol.name}${alike > 0 ? `-${alike + 1}` : ''}`;
    described.item.anchor = anchor;
    module.supporting.push(described.item);
    placed.push({ ...described, module, anchor });
    return placed.at(-1) as Placed;
  }

  const targets = new Map<Placed, Map<string, Placed>>();
  // An array's iterator also visits what is added meanwhile.
  for (const each of placed) {
    const named = [...namesIn(each.nodes, isShown)].flatMap(([name, from]) => {
      const symbol = resolve(name, from, each);
      return symbol && symbol !== each.symbol ? [[name, place(symbol, each.module)] as const] : [];
    });
    targets.set(each, new Map(named));
    each.item.links = Object.fromEntries(
      named.map(([name, { module, anchor }]) => [name, { specifier: module.specifier, anchor }]),
    );
  }

  function basesOf(each: Placed, tokens: ts.SyntaxKind[]): Placed[] {
    return each.nodes
      .flatMap((node) =>
        ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)
          ? [...(node.heritageClauses ?? [])]
          : [],
      )
      .flatMap(({ token, types }) => (tokens.includes(token) ? [...types] : []))
      .flatMap(({ expression }) => targets.get(each)?.get(expression.getText()) ?? [])
      .flatMap((base) => [base, ...basesOf(base, tokens)]);
  }

  const { ExtendsKeyword, ImplementsKeyword } = ts.SyntaxKind;
  for (const each of placed) {
    const { item } = each;
    const described = basesOf(each, [ExtendsKeyword, ImplementsKeyword]).flatMap((base) => base.item.members);
    for (const member of item.members)
      member.about ||= described.find(({ name, about }) => name === member.name && about)?.about ?? '';

    const seen = new Set(['constructor', ...item.members.map(({ name }) => name)]);
    item.inherited = basesOf(each, [ExtendsKeyword]).flatMap(({ item: base, module, anchor }) => {
      const members = base.members.map(({ name }) => name).filter((name) => !seen.has(name));
      for (const name of members) seen.add(name);
      return members.length > 0 && !base.isTag
        ? { name: base.name, specifier: module.specifier, anchor, members }
        : [];
    });
  }
}
