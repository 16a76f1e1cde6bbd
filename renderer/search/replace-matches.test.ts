import { expect, test } from 'vitest';
import { expandReplacement, replaceMatches } from './replace-matches.ts';

const at = (line: number, column: number) => ({
  ...{ file: 'a.c', line, column },
  ...{ text: 'ab', before: '', after: '', groups: ['b'] },
});

test('replaces each match and keeps the line ends', () => {
  const replaced = replaceMatches('ab ab\r\n\nab', [at(1, 1), at(1, 4), at(3, 1)], (match) =>
    expandReplacement('<$1$&$$$2>', match),
  );
  expect(replaced).toBe('<bab$$2> <bab$$2>\r\n\n<bab$$2>');
});

test('refuses a text that has changed since the search', () => {
  expect(() => replaceMatches(' ab', [at(1, 1)], () => 'x')).toThrow(/has changed/);
  expect(() => replaceMatches('ab', [at(2, 1)], () => 'x')).toThrow(/has changed/);
});
