import { expect, it } from 'vitest';
import { formatDiagnostic } from '../../../shared/diagnostic.ts';
import { temporaryFolder } from '../../../tests/support/folders.ts';
import { DiskCache } from '../host/disk-cache.ts';
import { installedClang } from '../host/installed-clang.ts';
import type { Fingerprints } from './build-cache.ts';
import { buildProgram } from './build-program.ts';
import { compileFramework } from './framework.ts';
import { encodeFiles, SourceSet } from './source-set.ts';
import { UnitCompiler } from './unit-compiler.ts';

const FRAMEWORK = {
  'framework/include/c30-dialect.h': '',
  'framework/include/value.h': '#define VALUE 1\n',
  'framework/reset.s':
    '.text\n.global __reset, __DefaultInterrupt\n__DefaultInterrupt:\n__reset: call _main\n',
};

/** Remembers which of its entries are IR, which only a run of Clang stores. */
class WatchedCache extends DiskCache {
  clangRuns = 0;
  override set(key: string, value: unknown) {
    if (typeof value === 'string') this.clangRuns++;
    super.set(key, value);
  }
}

function workbench(files: Record<string, string>) {
  const cache = new WatchedCache(temporaryFolder());
  const fingerprints: Fingerprints = { frontEnd: 'a', backEnd: 'a' };
  const defines: string[] = [];
  async function build(changes: Record<string, string> = {}) {
    Object.assign(files, changes);
    cache.clangRuns = 0;
    const compiler = new UnitCompiler(installedClang, cache, fingerprints);
    const sources = new SourceSet(encodeFiles(Object.entries(FRAMEWORK)));
    const result = await buildProgram(compiler, await compileFramework(compiler, sources), {
      files: encodeFiles(Object.entries(files)),
      generated: new Map(),
      defines,
      mode: 'user',
    });
    const messages = result.diagnostics.map(formatDiagnostic);
    return { ...result, messages, clangRuns: cache.clangRuns };
  }
  return { build, fingerprints, defines };
}

it('compiles only what a change touches', async () => {
  const { build, fingerprints, defines } = workbench({
    'main.c': '#include "value.h"\nint other(void);\nint main(void) { return other() + VALUE; }\n',
    'lib/other.c': '#include "my own.h"\n#warning careful\nint other(void) { return OWN; }\n',
    'lib/my own.h': '#define OWN 2\n',
    'table.s': '.include "sizes.inc"\n.bss\n.space SIZE\n',
    'sizes.inc': '.equ SIZE, 2\n',
  });
  const first = await build();
  expect(first.messages).toEqual([expect.stringMatching(/^lib\/other.c:2:2: warning: careful/)]);
  expect(first.linked!.debugInfo.files).toEqual(expect.arrayContaining(['main.c', 'lib/other.c']));

  const again = await build({ 'unrelated.h': '' });
  expect(again).toMatchObject({ compiledFiles: [], messages: first.messages });
  expect(again.linked!.image.words).toEqual(first.linked!.image.words);

  const compiledAfter = async (changes = {}) => (await build(changes)).compiledFiles;
  expect(await compiledAfter({ 'lib/my own.h': '#define OWN 3\n' })).toEqual(['lib/other.c']);
  expect(await compiledAfter({ 'lib/my own.h': '#define OWN 2\n' })).toEqual([]);
  expect(await compiledAfter({ 'sizes.inc': '.equ SIZE, 4\n' })).toEqual(['table.s']);

  const shadowed = await build({ 'value.h': '#define VALUE 5\n' });
  expect(shadowed.compiledFiles).toEqual(['main.c']);
  expect(shadowed.linked!.image.words).not.toEqual(first.linked!.image.words);

  fingerprints.backEnd = 'b';
  const newBackEnd = await build();
  expect(newBackEnd).toMatchObject({ clangRuns: 0, messages: first.messages });
  expect(newBackEnd.compiledFiles).toContain('main.c');
  fingerprints.frontEnd = 'b';
  expect((await build()).clangRuns).toBe(2);
  defines.push('FLYPORTETH');
  expect((await build()).clangRuns).toBe(2);
});

it('notices a header that was missing or only asked about', async () => {
  const { build } = workbench({
    'main.c':
      '#include "late.h"\n#if __has_include("extra.h")\n#error found\n#endif\nint main() {}',
  });
  const missing = await build();
  expect(missing.messages).toEqual([expect.stringMatching(/^main.c:1:10: error: .*late.h/)]);
  expect(await build()).toMatchObject({ compiledFiles: [], messages: missing.messages });
  expect((await build({ 'any/folder/late.h': '' })).linked).toBeDefined();
  expect((await build({ 'extra.h': '' })).messages).toEqual(['main.c:3:2: error: found']);
});

it("reports every file's errors, and those of a shared header once", async () => {
  const { build } = workbench({
    'a.c': '#include "both.h"\n',
    'b.c': '#include "both.h"\n#error own\n',
    'both.h': '#error shared\n',
  });
  const errors = (await build()).messages.filter((message) => message.includes('error:'));
  expect(errors).toEqual(['both.h:1:2: error: shared', 'b.c:2:2: error: own']);
});

it('says what to define when the program has no entry', async () => {
  const { messages } = await workbench({ 'a.c': 'void FlyPortTask(void) {}' }).build();
  expect(messages).toEqual([expect.stringContaining('define void FlyportTask(void)')]);
});

it("warns when a library's main would run in place of FlyportTask", async () => {
  const { build } = workbench({
    'taskFlyport.c': 'void FlyportTask(void) {}',
    'Libs/ExternalLib/test.c': 'int main(void) { return 0; }',
  });
  expect((await build()).messages).toEqual([
    expect.stringMatching(/^Libs\/ExternalLib\/test.c: warning: .* in place of FlyportTask/),
  ]);
});
