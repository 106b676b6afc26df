import { isBounce } from '../expand/bounce.ts';
import { NO_NOTES } from '../lists/layout.ts';
import { MacroError } from '../macro-error.ts';
import { quote, toStatement } from '../quote.ts';
import { contains } from '../syntax/children.ts';
import { dataText } from '../syntax/leaves.ts';
import { isExpression, isStatement, type Node } from '../syntax/nodes.ts';
import { endOf, originOf, type Source, startOf, wasParenthesized } from '../syntax/origin.ts';
import { carriedBy, printLead, printTail } from './comments.ts';
import type { Change } from './edit.ts';
import { editsOf } from './edits.ts';
import type { Output } from './output.ts';
import { beginsWrongly, needsParentheses } from './parentheses.ts';
import { takesElse, takesSemicolon } from './statement-ends.ts';

/**
 * Prints a node. There is no code generator: every node is a copy of one that was parsed, from the user's
 * file or from a template, so its text is that one's text with the changed parts printed in their place.
 * What no macro touched thus keeps its layout and comments, and its offsets give the source map.
 */
export function printNode(node: Node, output: Output, around?: Source): void {
  const origin = originOf(node);
  if (!origin) return void printHandMade(node, output);
  const { source, node: original } = origin;
  const { anchor, indent } = output;
  if (source === output.mapped) output.anchor = startOf(original);
  if (source !== around && source.indentable) output.indent = output.lineIndent;

  let position = original.type === 'Program' ? 0 : startOf(original);
  if (node !== original) {
    const change: Change = {
      node,
      original,
      source,
      output,
      child: (...args) => printWithComments(change, ...args),
      item: (...args) => printChild(change, ...args),
    };
    for (const edit of editsOf(change)) {
      if (edit.start < position) throw overlapping(node);
      output.copy(source, position, edit.start);
      edit.print();
      position = edit.end;
    }
  }
  output.copy(source, position, endOf(original));
  output.anchor = anchor;
  output.indent = indent;
}

const overlapping = (node: Node) =>
  new MacroError(
    `These changes to a ${node.type} cannot be printed together. Make a new node with quote.`,
    node,
  );

function printHandMade(node: Node, output: Output): void {
  if (isBounce(node))
    throw new MacroError('A bounce has no code until expand() runs it. Return it from a macro.');
  if (node.type === 'Identifier') {
    output.write(node.optional ? `${node.name}?` : node.name);
    if (node.typeAnnotation) printNode(node.typeAnnotation, output);
  } else if (
    node.type === 'StringLiteral' ||
    node.type === 'NumericLiteral' ||
    node.type === 'BooleanLiteral'
  ) {
    output.write(dataText(node.value));
  } else {
    throw new MacroError(`A ${node.type} written as an object cannot be printed. Make it with quote.`);
  }
}

function holdsStatement(parent: Node, key: string): boolean {
  if (/^(Program|StaticBlock|TSModuleBlock|SwitchCase)$/.test(parent.type)) return key !== 'test';
  return parent.type.endsWith('Statement') && /^(body|consequent|alternate)$/.test(key);
}

/** Prints a child that is in no list, with the comments that it had in one. */
function printWithComments(change: Change, child: Node, key: string, replaced?: Node): void {
  const { output, node: parent } = change;
  const hasRoom = !parent.type.startsWith('JSX') || /^JSX(Expression|Spread)/.test(parent.type);
  const { lead, tail } = hasRoom ? carriedBy(child, output) : NO_NOTES;
  // Without them, the annotation would pass to the call that this child begins.
  const isFenced =
    /^(object|callee|tag|expression)$/.test(key) &&
    parent.type !== 'Decorator' &&
    lead.some(({ text }) => text.includes('__PURE__'));
  if (isFenced) output.write('(');
  printLead(lead, output);
  printChild(change, child, key, replaced);
  printTail(tail, output, true);
  if (isFenced) output.write(')');
}

function printChild(
  { node: parent, source, output }: Change,
  given: Node,
  key: string,
  replaced?: Node,
): void {
  const { anchor, inForHead } = output;
  if (replaced && source === output.mapped) output.anchor = startOf(replaced);
  if (key === 'init' && parent.type === 'ForStatement') output.inForHead = true;

  if (holdsStatement(parent, key)) {
    const child = fitStatement(toStatement(given), parent, key);
    printNode(child, output, source);
    if (given !== replaced && takesSemicolon(child) && output.last !== ';') output.write(';');
  } else {
    const isBody = key === 'body' && given.type === 'BlockStatement';
    if (isStatement(given) && !isBody && isExpression(replaced) && !/^(init|left|declaration)$/.test(key)) {
      throw new MacroError(
        `A ${given.type} cannot stand for an expression. Wrap it: (() => { … })().`,
        replaced,
      );
    }
    const [open, close] = bracketsFor(given, parent, key, replaced, output.inForHead);
    output.write(open);
    printNode(given, output, source);
    output.write(close);
  }
  output.anchor = anchor;
  output.inForHead = inForHead;
}

/** The body of an `if` or a loop is one statement, and no declaration. */
function fitStatement(child: Node, parent: Node, key: string): Node {
  if (!parent.type.endsWith('Statement') || parent.type === 'BlockStatement') return child;
  const isDeclaration =
    child.type.endsWith('Declaration') && (child.type !== 'VariableDeclaration' || child.kind !== 'var');
  const stealsElse =
    parent.type === 'IfStatement' && key === 'consequent' && parent.alternate && takesElse(child);
  return isDeclaration || stealsElse ? quote.statement`{ ${child} }` : child;
}

function bracketsFor(
  child: Node,
  parent: Node,
  key: string,
  replaced: Node | undefined,
  inForHead: boolean,
): [open: string, close: string] {
  if (key === 'children' || (parent.type === 'JSXAttribute' && key === 'value')) {
    // A string in JSX has entities and no escapes, so a new one goes in braces too.
    return child.type.startsWith('JSX') ? ['', ''] : ['{', '}'];
  }
  if (replaced && wasParenthesized(replaced)) return ['', ''];
  const isSameShape = replaced !== undefined && originOf(child)?.node === replaced;
  const needs =
    beginsWrongly(child, parent, key) ||
    (!isSameShape && needsParentheses(child, parent, key)) ||
    (!isSameShape && inForHead && isExpression(child) && contains(child, isInOperator));
  return needs ? ['(', ')'] : ['', ''];
}

const isInOperator = (node: Node) => node.type === 'BinaryExpression' && node.operator === 'in';
