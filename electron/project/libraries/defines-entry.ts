import {
  directiveName,
  outerIndexes,
  type Token,
  tokenize,
} from '../../../shared/language/tokens.ts';

const ENTRY_NAMES = ['main', 'FlyportTask'];

function isConditional(directives: readonly Token[], offset: number): boolean {
  const names = directives.filter(({ start }) => start < offset).map(directiveName);
  return (
    names.filter((name) => name.startsWith('if')).length >
    names.filter((name) => name === 'endif').length
  );
}

/**
 * Whether the C text is a program of its own. A `main` inside an `#if` does not count: many
 * libraries keep a self-test there.
 */
export function definesEntry(text: string): boolean {
  const source = tokenize(text);
  const { code, closers, directives } = source;
  return outerIndexes(source, 0, code.length).some((index) => {
    const closer = code[index + 1]?.text === '(' ? closers.get(index + 1) : undefined;
    const hasBody = closer !== undefined && code[closer + 1]?.text === '{';
    return (
      hasBody &&
      ENTRY_NAMES.includes(code[index].text) &&
      !isConditional(directives, code[index].start)
    );
  });
}
