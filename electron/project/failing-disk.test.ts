import { readdirSync, readFileSync } from 'node:fs';
import { mkdir, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { renameWithRetries, writeBytes } from './files.ts';

/** A test cannot fill a disk, and root may write anywhere, so the system calls fail on demand. */
const disk = await vi.hoisted(async () => {
  const { default: system } = await import('node:fs');
  const state = { failingCall: '', code: '' };
  for (const call of ['open', 'write']) {
    const real = system[call];
    system[call] = (...args) => {
      if (state.failingCall !== call) return real(...args);
      // A disk that fills up takes what fits without an error, and fails only the next call.
      if (call === 'write' && system.fstatSync(args[0]).size === 0) {
        return args.at(-1)(null, system.writeSync(args[0], 'n'), args[1]);
      }
      args.at(-1)(Object.assign(new Error(state.code), { code: state.code }));
    };
  }
  return state;
});

vi.mock('node:fs/promises', async (importOriginal) => {
  const real = await importOriginal<typeof import('node:fs/promises')>();
  return { ...real, rename: vi.fn(real.rename), mkdir: vi.fn(real.mkdir) };
});

test('a rename outlasts a short hold on the file', async () => {
  const directory = temporaryFolder({ a: '' });
  vi.mocked(rename).mockRejectedValueOnce({ code: 'EPERM' });
  await renameWithRetries(join(directory, 'a'), join(directory, 'b'));
  expect(readdirSync(directory)).toEqual(['b']);
});

test('a new folder in a read-only one is refused for that reason', async () => {
  const directory = temporaryFolder();
  vi.mocked(mkdir).mockRejectedValueOnce({ code: 'EACCES' });
  await expect(writeBytes(join(directory, 'build/generated/a.c'), '')).rejects.toThrow(
    'cannot write: permission denied',
  );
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
