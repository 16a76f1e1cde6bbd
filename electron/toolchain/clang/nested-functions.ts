/**
 * C30 let a function be defined inside another, and use that one's variables. Clang has blocks
 * instead, which copy what they use. So a nested function becomes a block that is given pointers to
 * the variables. Every line keeps its number.
 */
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { NESTED_FUNCTION } from './messages.ts';
import { offsetsIn } from './source-text.ts';

export const BLOCK_OPTIONS = [
  '-fblocks',
  // A block's first word points to one of these, and is never read here.
  '-D__nested_functions=void *_NSConcreteStackBlock[1], *_NSConcreteGlobalBlock[1];',
];

const TOKEN =
  /\/\*[^]*?\*\/|\/\/.*|^[ \t]*#(?:\\\n|.)*|"(?:\\[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[\w$]+|->|\S/gm;
const PROBE = '{char /*$*/';
const END = '};}/*$*/';

interface Token {
  text: string;
  start: number;
}

interface NestedFunction {
  /** From its result type to its closing parenthesis. */
  head: Token[];
  name: string;
  result: string;
  parameters: string;
  body: Token[];
  /** Every word that the outer function has up to here. Its variables are among them. */
  outerWords: string[];
}

const isWord = ({ text }: Token): boolean => /^[A-Za-z_]/.test(text);
const joined = (tokens: Token[]): string => tokens.map(({ text }) => text).join(' ');

function partnerOf(tokens: Token[], index: number, partner: string, step: 1 | -1): number {
  for (let at = index, depth = 0; tokens[at]; at += step) {
    if (tokens[at].text === tokens[index].text) depth++;
    else if (tokens[at].text === partner && --depth === 0) return at;
  }
  return -1;
}

function nestedFunctionAt(tokens: Token[], offset: number): NestedFunction | undefined {
  const brace = tokens.findIndex(({ start }) => start === offset);
  if (tokens[brace]?.text !== '{' || tokens[brace - 1]?.text !== ')') return undefined;
  const parenthesis = partnerOf(tokens, brace - 1, '(', -1);
  const end = partnerOf(tokens, brace, '}', 1);
  if (parenthesis < 1 || end < 0) return undefined;
  const first =
    tokens.findLastIndex(({ text }, at) => at < parenthesis && /^[;{}]$/.test(text)) + 1;
  let outerStart = 0;
  for (let at = 0, depth = 0; at < first; at++) {
    const { text } = tokens[at];
    depth += text === '{' ? 1 : text === '}' ? -1 : 0;
    if (depth === 0 && /^[;}]$/.test(text)) outerStart = at;
  }
  const result = tokens.slice(first, parenthesis - 1);
  return {
    head: tokens.slice(first, brace),
    name: tokens[parenthesis - 1].text,
    result: joined(result.filter(({ text }) => !/^(auto|inline)$/.test(text))) || 'int',
    parameters: joined(tokens.slice(parenthesis, brace)).replace('. . .', '...'),
    body: tokens.slice(brace, end + 1),
    outerWords: [
      ...new Set(
        tokens
          .slice(outerStart, parenthesis)
          .filter(isWord)
          .map(({ text }) => text),
      ),
    ],
  };
}

/** `prologue` precedes the block, and `rename` respells the words of its body. */
function asBlock(
  { head, name, result, parameters, body }: NestedFunction,
  prologue: string,
  rename: (word: string) => string | undefined,
): [Token, string][] {
  const opening = `${result} (^${name})${parameters}; {${prologue} *$self = ^${result} ${parameters}`;
  return [
    ...head.map((token, at): [Token, string] => [token, at === 0 ? opening : '']),
    ...body.map((token, at): [Token, string] => {
      if (at === body.length - 1) return [token, END];
      const isName = !/^(\.|->|struct|union|enum|goto)$/.test(body[at - 1]?.text ?? '');
      return [token, (isName ? rename(token.text) : undefined) ?? token.text];
    }),
  ];
}

function edited(source: string, edits: [Token, string][]): string {
  let from = 0;
  const pieces = edits.map(([{ start, text }, replacement]) => {
    const piece = source.slice(from, start) + replacement;
    from = start + text.length;
    return piece;
  });
  return `${pieces.join('')}${source.slice(from)}\n__nested_functions\n`;
}

/**
 * The source without its nested functions, if it has any that this can turn. `check` compiles a
 * trial source with more options.
 */
export async function fixNestedFunctions(
  path: string,
  source: string,
  diagnostics: readonly Diagnostic[],
  check: (source: string, options: string[]) => Promise<Diagnostic[]>,
): Promise<string | undefined> {
  const errors = diagnostics.filter((one) => one.file === path && one.message === NESTED_FUNCTION);
  if (errors.length === 0) return undefined;
  const tokens = [...source.matchAll(TOKEN)]
    .map(({ 0: text, index }) => ({ text, start: index }))
    .filter(({ text }) => !/^(\/[*/]|\s*#)/.test(text));
  const functions = errors
    .map(offsetsIn(source))
    .flatMap((at) => nestedFunctionAt(tokens, at) ?? []);
  if (functions.length < errors.length) return undefined;
  const selfOf = ({ name }: NestedFunction): string => `__typeof__(${name}) *$self = &${name};`;

  // Clang says which words are variables of the outer function: declaring one again shadows it.
  const marker = (index: number): string => `/*$${index}*/`;
  const trial = edited(
    source,
    functions.flatMap((nested, index) => {
      const probes = nested.outerWords.map((word) => `${PROBE}${word};}`).join('');
      return asBlock(nested, marker(index) + selfOf(nested) + probes, () => undefined);
    }),
  );
  const warnings = await check(trial, [...BLOCK_OPTIONS, '-Wshadow', '-ferror-limit', '0']);
  const shadows = warnings
    .filter(({ file, message }) => file === path && message.includes('shadows a local variable'))
    .map(offsetsIn(trial));

  return edited(
    source,
    functions.flatMap((nested, index) => {
      const start = trial.indexOf(marker(index));
      const end = trial.indexOf(END, start);
      const wordsAt = (isProbe: boolean): string[] =>
        shadows
          .filter((at) => at > start && at < end && trial.endsWith(PROBE, at) === isProbe)
          .map((at) => /^[\w$]*/.exec(trial.slice(at, at + 256))?.[0] ?? '');
      const [outer, own] = [wordsAt(true), wordsAt(false)];
      const shared = outer.filter(
        (word) => !own.includes(word) && nested.body.some(({ text }) => text === word),
      );
      const prologue = [
        selfOf(nested),
        ...shared.map((word) => `__typeof__(${word}) *$${word}$ = &${word};`),
        // A use that was not respelt, in a macro say, must fail and not get a stale copy.
        ...outer.map((word) => `char ${word} __attribute__((unavailable));`),
      ];
      return asBlock(nested, prologue.join(''), (word) =>
        shared.includes(word) ? `(0[$${word}$])` : undefined,
      );
    }),
  );
}

/** An error that is new, or speaks of a block, would puzzle the user: the first ones are shown. */
export function rewritingFailed(before: Diagnostic[], after: Diagnostic[]): boolean {
  const isOwn = ({ line, message }: Diagnostic): boolean =>
    !message.includes('(^') && before.some((old) => old.line === line && old.message === message);
  return after.some((one) => one.severity === 'error' && !isOwn(one));
}
