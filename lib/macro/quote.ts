import { MacroError } from './macro-error.ts';
import { mapChildren } from './syntax/children.ts';
import { literal } from './syntax/leaves.ts';
import {
  type Expression,
  fieldsOf,
  isExpression,
  isMember,
  isNode,
  isStatement,
  isType,
  type MemberNode,
  type Node,
  type Statement,
  type TypeNode,
} from './syntax/nodes.ts';
import { type Form, holeIndex, parseTemplate } from './syntax/template.ts';

/** What can go in the `${}` of a `quote`: a node, nodes for a list, or a value that becomes a literal. */
export type Splice = Node | readonly Node[] | string | number | bigint | boolean | null;

/** A template tag that gives code of one form. */
export type QuoteTag<Result> = (strings: TemplateStringsArray, ...values: Splice[]) => Result;

/** `quote` gives an expression. Its properties give the other forms. */
export interface Quote extends QuoteTag<Expression> {
  /** Gives one statement. Several are put in a block. */
  readonly statement: QuoteTag<Statement>;
  /** Gives a list of statements. */
  readonly statements: QuoteTag<Statement[]>;
  /** Gives one member of a class. */
  readonly member: QuoteTag<MemberNode>;
  /** Gives a type. */
  readonly type: QuoteTag<TypeNode>;
}

type Filling = Node | readonly Node[];

function build(form: Form, strings: TemplateStringsArray, values: Splice[]): Node[] {
  const nodes = parseTemplate(strings, form);
  const fillings = values.map(toFilling);
  const inList = form === 'statements' || form === 'members';
  return nodes.flatMap((node) => fill(node, fillings, inList));
}

function toFilling(value: Splice, index: number): Filling {
  if (isNode(value) || (Array.isArray(value) && value.every(isNode))) return value;
  if (value === null || /^(string|number|bigint|boolean)$/.test(typeof value))
    return literal(value as string);
  const advice = value === undefined ? 'Check that the node exists.' : 'For plain data, pass literal(data).';
  const kind = value === undefined ? 'undefined' : 'not a node, a list of nodes or a primitive';
  throw new MacroError(`Value ${index + 1} of a quote is ${kind}. ${advice}`);
}

/** A placeholder is parsed as a name. Alone in a statement, a member or a type, it may stand for all of that. */
function standsFor(node: Node): [hole: Node, accepts: (filling: Node) => boolean] | undefined {
  if (node.type === 'ExpressionStatement') return [node.expression, isStatement];
  if (node.type === 'TSTypeReference' && !node.typeParameters) return [node.typeName, isType];
  if (node.type === 'ClassProperty' && !node.value && !node.typeAnnotation) return [node.key, isMember];
  if (node.type !== 'ObjectProperty' || !node.shorthand) return undefined;
  return [node.value, (filling) => filling.type !== 'Identifier'];
}

function fill(node: Node, fillings: Filling[], inList: boolean): Filling {
  const fillingFor = (hole: Node | undefined) => fillings[holeIndex(hole) ?? -1];
  const [hole, accepts] = standsFor(node) ?? [];
  const whole = fillingFor(hole);
  if (whole && !isNode(whole)) {
    if (node.type !== 'ExpressionStatement') return checkList(whole, inList);
    const statements = whole.map(toStatement);
    return inList ? statements : block(statements);
  }
  if (whole && accepts?.(whole)) return whole;

  const filling = fillingFor(node);
  if (filling && !isNode(filling)) return checkList(filling, inList);
  const filled = mapChildren(node, (child, key, listed) => {
    const result = fill(child, fillings, listed);
    if (key === 'property' && !fieldsOf(node).computed) checkProperty(result as Node);
    return result;
  });
  if (!filling) return filled;
  if (filled.type === 'JSXIdentifier' && filling.type === 'Identifier')
    return { ...filled, name: filling.name };
  if (filled.type !== 'Identifier' || !(filled.typeAnnotation || filled.optional)) return filling;
  // Babel keeps the `?: T` of a declaration in its name.
  return { ...filling, optional: filled.optional, typeAnnotation: filled.typeAnnotation } as Node;
}

function checkList(nodes: readonly Node[], inList: boolean): readonly Node[] {
  if (inList) return nodes;
  throw new MacroError('A quote got a list where only one node can stand. For an array, put it in [ ].');
}

function checkProperty({ type }: Node): void {
  if (/^(Identifier|PrivateName|JSXIdentifier)$/.test(type)) return;
  throw new MacroError('After a dot, a quote takes identifier(name). Put any other key in [ ].');
}

/** Makes a statement of an expression, and leaves a statement as it is. */
export function toStatement(node: Node): Statement {
  if (isStatement(node)) return node;
  if (isExpression(node)) return quote.statement`${node};`;
  throw new MacroError(`A ${node?.type} is not a statement. Give an expression or a statement.`, node);
}

function block(statements: readonly Node[]): Statement {
  return quote.statement`{
    ${statements}
  }`;
}

/**
 * Makes code from a template. Each `${}` takes a node, which gets parentheses where it needs them; an
 * array of nodes, where a list stands; or a primitive, which becomes a literal and never code. Variables
 * that the template declares are kept apart from the user's.
 *
 * A `${}` cannot be inside a string, a comment or a name.
 *
 * @example
 * print(quote`${parseExpr('a + b')} * 2`); // '(a + b) * 2'
 */
export const quote: Quote = /* @__PURE__ */ Object.assign(
  (strings: TemplateStringsArray, ...values: Splice[]) =>
    build('expression', strings, values)[0] as Expression,
  {
    statement(strings, ...values) {
      const statements = build('statements', strings, values);
      return statements.length === 1 ? (statements[0] as Statement) : block(statements);
    },
    statements: (strings, ...values) => build('statements', strings, values) as Statement[],
    member(strings, ...values) {
      const members = build('members', strings, values);
      if (members.length === 1) return members[0] as MemberNode;
      throw new MacroError(`quote.member got ${members.length} members. Write one in each quote.`);
    },
    type: (strings, ...values) => build('type', strings, values)[0] as TypeNode,
  } satisfies Pick<Quote, keyof Quote>,
);
