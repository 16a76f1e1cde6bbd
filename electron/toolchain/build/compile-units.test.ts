import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../../tests/support/folders.ts';
import { DiskCache } from '../host/disk-cache.ts';
import { installedClang } from '../host/installed-clang.ts';
import { compileUnits } from './compile-units.ts';
import { encodeFiles, SourceSet } from './source-set.ts';
import { type Unit, UnitCompiler } from './unit-compiler.ts';

it('goes on with other files while another process compiles one, and takes its result', async () => {
  const directory = temporaryFolder();
  const compiler = new UnitCompiler(installedClang, new DiskCache(directory), {
    frontEnd: '',
    backEnd: '',
  });
  const sources = new SourceSet(encodeFiles(Object.entries({ 'a.s': 'nop', 'b.s': 'return' })));
  const units = sources.paths.map((path): Unit => ({
    path,
    sources,
    includeDirs: [],
    defines: [],
    mode: 'user',
  }));
  const lock = join(directory, `${compiler.keyOf(units[0])}.lock`);
  writeFileSync(lock, String(process.ppid));

  const { objects, compiledFiles } = await compileUnits(compiler, units, () => {
    void compiler.compile(units[0]).then(() => rmSync(lock));
  });
  expect(compiledFiles).toEqual(['b.s']);
  expect(objects.map(({ path }) => path)).toEqual(['a.s', 'b.s']);
});
