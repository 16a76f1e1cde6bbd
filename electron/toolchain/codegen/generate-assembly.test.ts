import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileToIr } from '../clang/compile-to-ir.ts';
import { installedClang } from '../host/installed-clang.ts';
import { generateAssembly } from './generate-assembly.ts';

const SOURCE = `
  struct Item { char tag; long value; } items[2] = {{1, 2}}; const char *name = "abc";
  long total(struct Item *item, int count, ...) {
    long sum = 0;
    while (count--) switch (item->tag) { case 1: sum += item++->value; break; case 5: sum *= 1.5f; }
    return sum > 3 ? sum : name[count];
  }`;

test('damaged IR gives assembly or an error, and never throws', async () => {
  const dialect = join(import.meta.dirname, '../../../resources/framework/include/c30-dialect.h');
  const files = new Map([
    ['a.c', Buffer.from(SOURCE)],
    ['c30-dialect.h', readFileSync(dialect)],
  ]);
  const { ir = '' } = await compileToIr({
    clang: installedClang,
    path: 'a.c',
    files,
    includeDirs: ['.'],
    defines: [],
    mode: 'user',
  });
  expect(generateAssembly(ir).assembly).toContain('_total:');

  const pieces = ir.split(/(?<=[\s,(])/);
  const position = fc.nat(pieces.findIndex((piece) => piece.startsWith('attributes')));
  const edits = fc.array(fc.tuple(position, fc.option(position)), { minLength: 1, maxLength: 3 });
  const property = fc.property(edits, (changes) => {
    const damaged = [...pieces];
    for (const [at, from] of changes) damaged[at] = from === null ? '' : pieces[from];
    const { assembly, diagnostics } = generateAssembly(damaged.join(''));
    expect(assembly === undefined).toBe(diagnostics.length > 0);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});
