import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { encodeFiles } from '../toolchain/build/source-set.ts';
import { writeGeneratedSources } from './build-outputs.ts';

const GENERATED = encodeFiles([['settings.c', '']]);

it('removes generated sources that are no longer made, but none behind a link', async () => {
  const directory = temporaryFolder({ 'build/generated/old.c': '' });
  expect(await writeGeneratedSources(directory, GENERATED)).toEqual([]);
  expect(readdirSync(join(directory, 'build', 'generated'))).toEqual(['settings.c']);

  const elsewhere = temporaryFolder({ 'generated/mine.c': '' });
  const linked = temporaryFolder();
  symlinkSync(elsewhere, join(linked, 'build'), 'junction');
  await writeGeneratedSources(linked, GENERATED);
  expect(readdirSync(join(elsewhere, 'generated'))).toContain('mine.c');
});

it('only warns when they cannot be written', async () => {
  expect(await writeGeneratedSources(temporaryFolder({ build: '' }), GENERATED)).toMatchObject([
    { severity: 'warning', file: 'build/generated' },
  ]);
});
