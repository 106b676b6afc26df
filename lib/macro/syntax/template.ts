import { MacroError } from '../macro-error.ts';
import { contains } from './children.ts';
import type { Node, NodeOf } from './nodes.ts';
import { adopt } from './origin.ts';
import { isParseError, parseExpressionText, parseStatements } from './parse.ts';

/** The forms of code that a template can hold, each with the text that makes it parse. */
const FORMS = {
  expression: ['', ''],
  // The empty statement keeps a leading string from being read as a directive.
  statements: [';\n', ''],
  members: ['class _ extends _ {\n', '\n}'],
  type: ['let _: ', ''],
} as const;

/** What a template holds. */
export type Form = keyof typeof FORMS;

const HOLE = /^\$\$hole(\d+)\$\$$/;
const cache = /* @__PURE__ */ new WeakMap<object, Partial<Record<Form, readonly Node[]>>>();

/** The index of the value that a node holds the place of, if it is such a placeholder. */
export function holeIndex(node: Node | null | undefined): number | undefined {
  const isName = node?.type === 'Identifier' || node?.type === 'JSXIdentifier';
  const digits = isName ? HOLE.exec(node.name)?.[1] : undefined;
  return digits === undefined ? undefined : Number(digits);
}

/** Parses a template, once, with a placeholder at each `${}`. */
export function parseTemplate(strings: TemplateStringsArray, form: Form): readonly Node[] {
  if (!Array.isArray(strings?.raw)) {
    throw new TypeError('quote is a template tag, as in quote`a + b`. For text, use parseExpr().');
  }
  const parsed = cache.get(strings) ?? {};
  cache.set(strings, parsed);
  parsed[form] ??= parse(strings.raw, form);
  return parsed[form];
}

function parse(parts: readonly string[], form: Form): readonly Node[] {
  // Raw text keeps escapes in strings and regular expressions. Only those of the template itself go.
  const written = parts
    .map((part) => part.replace(/\\([\s\S])/g, (all, next) => (next === '`' || next === '$' ? next : all)))
    .reduce((text, part, index) => `${text}$$hole${index - 1}$$${part}`);
  const indentable = !/`|\\\n/.test(written);
  const [before, after] = FORMS[form];
  const text = before + (indentable ? dedent(written) : written) + after;
  const shown = `quote\`${parts.join('…').trim()}\``;

  let root: Node;
  try {
    root = form === 'expression' ? parseExpressionText(text) : parseStatements(text);
  } catch (error) {
    if (!isParseError(error)) throw error;
    const advice = form === 'expression' ? 'For statements, use quote.statement.' : 'Correct the template.';
    throw new MacroError(
      `Cannot parse ${shown}: ${error.message.replace(/\.? \(\d+:\d+\)$/, '')}. ${advice}`,
    );
  }
  for (let index = 0; index < parts.length - 1; index++) {
    if (contains(root, (node) => holeIndex(node) === index)) continue;
    throw new MacroError(
      `In ${shown}, value ${index + 1} is inside a string, a comment, a name or JSX text. Put it where a whole node can stand.`,
    );
  }
  return nodesIn(adopt(root, { text, generated: true, indentable }), form);
}

function nodesIn(root: Node, form: Form): readonly Node[] {
  if (root.type !== 'Program') return [root];
  const [first, ...rest] = root.body;
  if (form === 'statements') return rest;
  if (form === 'members') return (first as NodeOf<'ClassDeclaration'>).body.body;
  const variable = (first as NodeOf<'VariableDeclaration'>).declarations[0]?.id as NodeOf<'Identifier'>;
  return [(variable.typeAnnotation as NodeOf<'TSTypeAnnotation'>).typeAnnotation];
}

/** Takes away the indentation that the template has from the macro's own source. */
function dedent(text: string): string {
  const widths = [...text.matchAll(/\n([ \t]*)\S/g)].map((match) => match[1]?.length ?? 0);
  return widths.length ? text.replace(new RegExp(`\\n[ \\t]{0,${Math.min(...widths)}}`, 'g'), '\n') : text;
}
