import { expect, it } from 'vitest';
import { installedClang } from '../host/installed-clang.ts';
import { compileToIr } from './compile-to-ir.ts';

it('finds a header in a folder above, and names it by its own path', async () => {
  const files = Object.entries({
    'include/c30-dialect.h': '',
    'project/src/main.c': '#include "..\\Lib\\a.h"\nint value = B;\n',
    'project/lib/a.h': '#include "../b.h"\n',
    'project/b.h': '#warning here\n#define B 1\n',
  });
  const { diagnostics, dependencies } = await compileToIr({
    clang: installedClang,
    path: 'project/src/main.c',
    files: new Map(files.map(([path, text]) => [path, Buffer.from(text)])),
    includeDirs: ['include'],
    defines: [],
    mode: 'user',
  });
  expect(diagnostics).toMatchObject([{ severity: 'warning', file: 'project/b.h', line: 1 }]);
  expect(dependencies.sort()).toEqual(files.map(([path]) => path).sort());
});
