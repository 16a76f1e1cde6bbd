import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { writeBytes } from './files.ts';

/** A test cannot fill a disk, and root may write anywhere, so the system calls fail on demand. */
const disk = await vi.hoisted(async () => {
  const { default: system } = await import('node:fs');
  const state = { failingCall: '', code: '' };
  for (const call of ['open', 'write']) {
    const real = system[call];
    system[call] = (...args) => {
      if (state.failingCall !== call) return real(...args);
      if (call === 'write') system.writeSync(args[0], 'half');
      args.at(-1)(Object.assign(new Error(state.code), { code: state.code }));
    };
  }
  return state;
});

test.each([
  ['write', 'ENOSPC', 'the disk is full'],
  ['open', 'EROFS', 'the disk is read-only'],
  ['open', 'EACCES', 'permission denied'],
])('when %s fails with %s, the old file stays whole', async (failingCall, code, reason) => {
  const directory = temporaryFolder({ 'a.c': 'old' });
  Object.assign(disk, { failingCall, code });
  await expect(writeBytes(join(directory, 'a.c'), 'new', 'a.c')).rejects.toMatchObject({
    message: `cannot write: ${reason}`,
    place: { file: 'a.c' },
  });
  disk.failingCall = '';
  expect(readFileSync(join(directory, 'a.c'), 'utf8')).toBe('old');
  await expect.poll(() => readdirSync(directory), { timeout: 60_000 }).toEqual(['a.c']);
});
