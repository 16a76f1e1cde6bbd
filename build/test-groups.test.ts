import { expect, test } from 'vitest';
import { testFiles } from './test-groups.ts';

const groups = new Map(testFiles().map(({ path, ...group }) => [path.split('/').at(-1), group]));

test.each([
  ['peer-wait.test.ts', 'starts nothing', true, false],
  ['traps.test.ts', 'reaches Clang through a helper', false, false],
  ['searcher.test.ts', 'reaches a worker', false, false],
  ['npm.test.ts', 'starts a program', false, false],
  ['failing-disk.test.ts', 'replaces a module', true, true],
  ['send-line.test.ts', "is the window's", true, true],
])('%s %s', (name, _, isQuick, isIsolated) => {
  expect(groups.get(name)).toEqual({ isQuick, isIsolated });
});
