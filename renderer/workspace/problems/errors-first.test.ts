import { expect, test } from 'vitest';
import { errorsFirst } from './errors-first.ts';

test('errors move to the top with their notes, and the order holds otherwise', () => {
  const severities = ['warning', 'note', 'error', 'note', 'warning', 'error'];
  const sorted = errorsFirst(severities.map((severity, index) => ({ severity, message: index })));
  expect(sorted.map(({ message }) => message)).toEqual([2, 3, 5, 0, 1, 4]);
});
