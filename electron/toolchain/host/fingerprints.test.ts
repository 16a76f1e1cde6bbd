import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder, writeFiles } from '../../../tests/support/folders.ts';
import { hashModules } from './fingerprints.ts';

it('follows the code that a module runs, and only that', () => {
  const directory = temporaryFolder({
    'a/entry.ts': "import type { T } from './types.ts';\nimport {\n  b,\n} from '../b.ts';",
    'a/types.ts': '',
    'b.ts': "export * from './c.ts';",
    'c.ts': '',
  });
  const hash = (loadedAtMs = Infinity) => hashModules([join(directory, 'a/entry.ts')], loadedAtMs);
  const before = hash();
  writeFiles(directory, { 'a/types.ts': '// new', 'a/entry.test.ts': '// new' });
  expect(hash()).toBe(before);
  expect(hash(Date.now() - 3_600_000), 'edited since it was loaded').not.toBe(before);
  writeFiles(directory, { 'c.ts': '// new' });
  expect(hash()).not.toBe(before);
});
