import { expect, test } from 'vitest';
import { formatDiagnostic } from '../../../shared/diagnostic.ts';
import { remainingProblems } from './remaining-problems.ts';

test('a check replaces what it can find in its own file, with the notes, and nothing else', () => {
  const [checked, note, unchecked, linked, setting] = [
    ['a.c', 'warning'],
    ['b.h', 'note'],
    ['b.c', 'warning'],
    ['a.c', 'error'],
    ['flyport.json', 'warning'],
  ].map(([file, severity]) => ({ file, severity, message: 'text' }));
  const build = {
    diagnostics: [setting, checked, note, unchecked, linked],
    foundByChecks: [checked, note, unchecked],
  };
  const aboutSettings = new Set([formatDiagnostic(setting)]);
  expect(remainingProblems(build, { checkedFiles: new Set(['a.c']), aboutSettings })).toEqual([
    unchecked,
    linked,
  ]);
});
