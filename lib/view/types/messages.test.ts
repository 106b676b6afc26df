import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { compilers, textOf } from '../../query/testing/compilers.ts';

const PRELUDE = `
  import { div, input, label } from 'heddle/html';
  import { circle } from 'heddle/svg';
  import { Component, comp, el } from 'heddle/view';
  declare function Shout(props: { children: string }): string;
  declare class Whisper extends Component<{ children?: string }> { render(): null }
  declare class Counter extends Component<{ label: string }> { render(): null }
  declare function go(): void;`;

/** Wrong code, and what its error must say. */
const ADVICE = {
  "comp(Shout, null, 'hi')": 'comp(Type, { children: value })',
  "new Whisper({}, 'hi')": 'comp(Type, { children: value })',
  '<div className="a" />': 'Heddle spells this class',
  '<label htmlFor="a" />': 'Heddle spells this for',
  '<input defaultValue="a" />': 'Heddle spells this attr:value',
  '<input type="radio" defaultChecked />': 'Heddle spells this attr:checked',
  '<div onDoubleClick={go} />': 'Heddle spells this ondblclick',
  "<div dangerouslySetInnerHTML={{ __html: 'a' }} />": 'raw(html)',
  '<div onClickCapture={go} />': 'oncapture:click',
  '<div onClick={go} />': "Did you mean 'onclick'?",
  '<input onChange={go} />': "Did you mean 'onchange'?",
  '<div tabIndex={0} />': "Did you mean 'tabindex'?",
  '<circle strokeWidth={1} />': "Did you mean ''stroke-width''?",
  "div({ id: 'a', className: 'a' })": 'Heddle spells this class',
  "label({ htmlFor: 'a' })": 'Heddle spells this for',
  "input({ type: 'text', defaultValue: 'a' })": 'Heddle spells this attr:value',
  "el('input.a', { defaultChecked: true })": 'Heddle spells this attr:checked',
  'div({ onDoubleClick: go })': 'Heddle spells this ondblclick',
  "div({ dangerouslySetInnerHTML: { __html: 'a' } })": 'raw(html)',
  'div({ onClick: go })': 'Heddle spells this onclick',
  'input({ onChange: go })': 'oninput (for every edit) or onchange',
  "el('div', { onKeyDownCapture: go })": 'Heddle spells this oncapture:keydown',
  'div({ tabIndex: 0 })': 'Heddle spells this tabindex',
  "el('textarea', { maxLength: 1 })": 'Heddle spells this maxlength',
  'circle({ strokeWidth: 1 })': 'Heddle spells this stroke-width',
  'input({ readOnly: true })': "Did you mean to write 'readonly'?",
  "input({ placehodler: 'a' })": "Did you mean to write 'placeholder'?",
};

/** Wrong calls of `comp`, and how their errors start: with the mistake, not with a list of overloads. */
const PLAIN = {
  'comp(Counter)': 'Expected at least 2 arguments',
  'comp(Counter, {})': "Argument of type '{}' is not assignable",
  'comp(Counter, { label: 1 })': "Type 'number' is not assignable to type 'string'.",
  "comp(Counter, { label: 'a', step: 1 }, 'child')": 'Object literal may only specify known properties',
  'comp(Shout, { children: 1 })': "Type 'number' is not assignable to type 'string'.",
};

const errors = {};
beforeAll(() => {
  const lines = Object.keys({ ...ADVICE, ...PLAIN });
  const path = join(import.meta.dirname, 'mistakes.tsx');
  const program = compilers.tsc(
    { [path]: [...lines, PRELUDE].join(';\n') },
    {
      lib: ['ES2023', 'ESNext.Disposable', 'DOM'],
      jsx: 'react-jsx',
      jsxImportSource: 'heddle',
      customConditions: ['heddle-source'],
    },
  );
  const file = program.getSourceFile(path);
  for (const diagnostic of program.getSemanticDiagnostics(file)) {
    const code = lines[file.getLineAndCharacterOfPosition(diagnostic.start).line];
    errors[code] = [...(errors[code] ?? []), textOf(diagnostic)];
  }
}, 60_000);

test.each(Object.entries(ADVICE))('the error for %s says %s', (code, advice) => {
  expect(errors[code]).toEqual([expect.stringContaining(advice)]);
});

test.each(Object.entries(PLAIN))('the error for %s starts with the mistake', (code, start) => {
  expect(errors[code].map((text) => text.slice(0, start.length))).toEqual([start]);
});
