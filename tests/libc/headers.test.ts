import { expect, test } from 'vitest';
import { frameworkSymbols } from '../../electron/language/symbols.ts';
import { HEADERS } from './library.ts';

test('every function has help, and parameter names that no macro of a program can take', () => {
  const symbols = frameworkSymbols();
  const functions = HEADERS.flatMap((name) => symbols[`framework/include/${name}.h`]).filter(
    ({ kind, name }) => kind === 'function' && !name.startsWith('__'),
  );
  expect(functions.length).toBeGreaterThan(250);
  const lacking = functions.filter(
    ({ doc, parameters = [] }) =>
      !doc || parameters.some(({ name, text }) => text !== '...' && !/^_[a-z]/.test(name)),
  );
  expect(lacking.map(({ name }) => name)).toEqual([]);
});
