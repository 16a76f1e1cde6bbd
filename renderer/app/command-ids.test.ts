import { expect, test } from 'vitest';

const sources = import.meta.glob<string>(['../**/*.{ts,tsx}', '!**/*.test.ts'], {
  query: '?raw',
  import: 'default',
  eager: true,
});
const code = Object.values(sources).join('\n');
const findAll = (pattern: RegExp) => [...code.matchAll(pattern)].map(([, id]) => id);

// The compiler cannot check these names, as features do not import each other.
test('each command and tool that is named by its id is declared', () => {
  const declared = findAll(/(?:\bid:|_TOOL =) '([^']+)'/g);
  const named = findAll(/(?:commandById|openTool)\('([^']+)'\)/g);
  expect(named).toContain('run.start');
  expect(named.filter((id) => !declared.includes(id))).toEqual([]);
});
