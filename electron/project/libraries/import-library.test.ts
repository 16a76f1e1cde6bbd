import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../../tests/support/folders.ts';
import { zipOf } from '../../../tests/support/zip.ts';
import { importLibrary } from './import-library.ts';

const LIBRARY = {
  'dial-main/README.md': 'text',
  'dial-main/dial.c': 'int dial;',
  'dial-main/dial.h': 'extern int dial;',
  'dial-main/include/more.h': '',
  'dial-main/heap.s': '; library',
  'dial-main/taskFlyport_example.c': '',
  'dial-main/examples/show.c': '',
  '__MACOSX/dial-main/._dial.c': '',
};
const zipFile = (bytes: Uint8Array) => join(temporaryFolder({ 'a.zip': bytes }), 'a.zip');

it.each([
  ['a folder', () => temporaryFolder(LIBRARY)],
  ['a zip file', () => zipFile(zipOf(LIBRARY))],
])("imports %s, without its samples, and keeps the project's heap", async (_, source) => {
  const project = temporaryFolder({ 'libs/externallib/heap.s': '; project' });
  expect(await importLibrary(project, source())).toEqual({
    status: 'imported',
    written: ['dial.c', 'Include/dial.h', 'Include/more.h'].map((n) => `libs/externallib/${n}`),
    kept: ['libs/externallib/heap.s'],
    leftOut: ['dial-main/examples/show.c', 'dial-main/taskFlyport_example.c'],
  });
  expect(readFileSync(join(project, 'libs/externallib/dial.c'), 'utf8')).toBe('int dial;');
});

it('takes only the libraries of a whole project', async () => {
  const source = temporaryFolder({ 'helper.c': '', 'Libs/ExternalLib/Include/a.h': '' });
  expect(await importLibrary(temporaryFolder(), source)).toMatchObject({
    written: ['Libs/ExternalLib/Include/a.h'],
  });
});

it('leaves out and lists a program of any name, C++ and archives', async () => {
  const source = temporaryFolder({
    'test.c': 'int main(void)\n{ return 0; }',
    'show.c': '#if A\n#endif\nvoid FlyportTask() {}',
    'ring.c': '/* main() {} */ int main(void);\n#ifdef SELF_TEST\nint main(void) {}\n#endif',
    'ring.cpp': '',
    'libring.a': '',
  });
  expect(await importLibrary(temporaryFolder(), source)).toMatchObject({
    written: ['Libs/ExternalLib/ring.c'],
    leftOut: ['libring.a', 'ring.cpp', 'show.c', 'test.c'],
  });
});

it.each([
  ['a folder of headers', { 'nn-1.0/include/nn/n.h': '' }, ['Include/nn/n.h']],
  ['its own folder', { 'v1/nn/n.c': '#include <nn/n.h>', 'v1/nn/n.h': '' }, ['nn/n.c', 'nn/n.h']],
  [
    'a header above',
    { 'a.h': '', 'r.h': '', 'src/r.c': '#include "..\\r.h"' },
    ['Include/a.h', 'r.h', 'src/r.c'],
  ],
  [
    'a table',
    { 'a.c': '#include "font.txt"', 'font.txt': '', 'notes.txt': '' },
    ['a.c', 'font.txt'],
  ],
])('keeps an include of %s working', async (_, files, written) => {
  expect(await importLibrary(temporaryFolder(), temporaryFolder(files))).toMatchObject({
    written: written.map((path) => `Libs/ExternalLib/${path}`),
  });
});

it('takes nothing that a build has left', async () => {
  const source = temporaryFolder({
    'dial.c': '',
    'build/generated/flyport-network.c': '',
    'build/replaced-2026/Libs/ExternalLib/old.c': '',
  });
  expect(await importLibrary(temporaryFolder(), source)).toMatchObject({
    written: ['Libs/ExternalLib/dial.c'],
  });
});

it('replaces a file only when asked, and keeps the old one', async () => {
  const project = temporaryFolder({ 'Libs/ExternalLib/dial.c': 'edited' });
  const source = temporaryFolder(LIBRARY);
  const conflicts = ['Libs/ExternalLib/dial.c'];
  expect(await importLibrary(project, source)).toEqual({ status: 'conflict', conflicts });
  expect(readdirSync(join(project, 'Libs/ExternalLib'))).toEqual(['dial.c']);
  const { backup } = (await importLibrary(project, source, { replace: true })) as {
    backup: string;
  };
  expect(readFileSync(join(project, backup, conflicts[0]), 'utf8')).toBe('edited');
});

it.each([
  ['a name that climbs out', zipOf({ 'a.c': '', '../b.c': '' }), 'invalid relative path'],
  ['the same with backslashes', zipOf({ 'x\\..\\..\\b.c': '' }), 'invalid relative path'],
  ['an absolute name', zipOf({ 'C:/b.c': '' }), 'absolute path'],
  ['a name that Windows reserves', zipOf({ 'a.c': '', 'con.c': '' }), 'every system'],
  ['names that differ in case', zipOf({ 'a.c': '', 'A.c': '' }), 'would both become'],
  ['a large file', zipOf({ 'a.c': ' '.repeat(5 << 20) }), 'larger than the limit'],
  ['a false size', zipOf({ 'a.c': ' '.repeat(1 << 20) }, { size: 10 }), 'too many bytes'],
  ['a wrong checksum', zipOf({ 'a.c': '', 'b.c': 'x' }, { crc: 0 }), 'b.c is damaged'],
  ['a file that is cut short', zipOf(LIBRARY).subarray(0, 200), 'not a zip file'],
  ['no sources', zipOf({ 'a.txt': '' }), 'no library here'],
])('refuses %s, and writes nothing', async (_, zip, message) => {
  const project = temporaryFolder();
  await expect(importLibrary(project, zipFile(zip))).rejects.toThrow(message);
  expect(readdirSync(join(project, '..'), { recursive: true })).toHaveLength(1);
});

it('does not write through a link that leads out of the project', async () => {
  const [project, outside] = [temporaryFolder(), temporaryFolder()];
  symlinkSync(outside, join(project, 'Libs'), 'junction');
  await expect(importLibrary(project, temporaryFolder(LIBRARY))).rejects.toThrow('leads out');
  expect(readdirSync(outside)).toEqual([]);
});
