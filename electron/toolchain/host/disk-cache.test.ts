import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../../tests/support/folders.ts';
import { cacheKey } from '../build/build-cache.ts';
import { DiskCache } from './disk-cache.ts';

const KEY = cacheKey('a');

it('treats a damaged entry as absent', () => {
  const directory = temporaryFolder();
  const cache = new DiskCache(directory);
  cache.set(KEY, { words: [1, 2] });
  expect(new DiskCache(directory).get(KEY)).toEqual({ words: [1, 2] });
  const stored = readFileSync(join(directory, KEY), 'utf8');
  for (const damaged of [stored.replace('[1,2]', '[1,3]'), stored.slice(0, -3), '']) {
    writeFileSync(join(directory, KEY), damaged);
    expect(cache.get(KEY)).toBeUndefined();
  }
});

it('stays within its size, keeping what is in use and what is not its own', () => {
  const directory = temporaryFolder({ 'notes.txt': 'mine' });
  const cache = new DiskCache(directory, 200_000);
  cache.set(KEY, 'in use');
  for (let index = 0; index < 100; index++) {
    expect(cache.get(KEY)).toBe('in use');
    cache.set(cacheKey(index), 'x'.repeat(10_000));
    utimesSync(join(directory, cacheKey(index)), index, index);
  }
  const names = readdirSync(directory);
  const bytes = names.reduce((sum, name) => sum + statSync(join(directory, name)).size, 0);
  expect(bytes).toBeLessThan(200_000);
  expect(names).toContain('notes.txt');
  expect(cache.get(cacheKey(99))).toHaveLength(10_000);
});

it('respects the lock of a living process only, and not for ever', () => {
  const directory = temporaryFolder();
  const cache = new DiskCache(directory);
  const lock = join(directory, `${KEY}.lock`);
  writeFileSync(lock, String(process.ppid));
  expect(cache.tryLock(KEY)).toBeUndefined();
  utimesSync(lock, 0, 0);
  expect(cache.tryLock(KEY)).toBeDefined();
  writeFileSync(lock, String(spawnSync(process.execPath, ['--version']).pid));
  cache.tryLock(KEY)!();
  expect(readdirSync(directory)).toEqual([]);
});

it('does without a folder that cannot be made', () => {
  const cache = new DiskCache(join(temporaryFolder({ file: '' }), 'file', 'cache'));
  cache.tryLock(KEY)!();
  cache.set(KEY, 1);
  expect(cache.get(KEY)).toBeUndefined();
});
