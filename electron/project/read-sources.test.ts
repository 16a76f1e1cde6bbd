import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { MAX_FILE_BYTES } from './files.ts';
import { readSources, SOURCE_LIMITS } from './read-sources.ts';

const empty = (paths: string[]) => Object.fromEntries(paths.map((path) => [path, '']));
const pathsIn = async (directory: string) => [...(await readSources(directory)).keys()].sort();

it("takes the user's sources from any folder, and nothing else", async () => {
  const own = [
    'Libs/ExternalLib/Include/a.h',
    'Libs/ExternalLib/heap.s',
    'main.c',
    'src/build/b.C',
  ];
  const rest = ['build/generated/x.c', 'Obj/x.s', '.git/x.c', '._a.c', 'Web Pages/x.inc', 'a.txt'];
  expect(await pathsIn(temporaryFolder(empty([...own, ...rest])))).toEqual(own);
});

it("leaves out an old project's copy of the framework", async () => {
  const own = ['taskFlyport.c', 'taskFlyport.h'];
  const vendored = ['Main.c', 'HWInit.c', 'taskTCPIP.h', 'Libs/Flyport libs/Include/HWlib.h'];
  const files = empty([...own, ...vendored, 'Libs/FreeRTOS/tasks.c', 'old.conf']);
  expect(await pathsIn(temporaryFolder(files))).toEqual(own);
});

it('takes any file that a source includes, and binary data as it is', async () => {
  const logo = Buffer.from([0xff, 0xfe, 13, 10, 26]);
  const sources = await readSources(
    temporaryFolder({
      'a.c': '#include "data\\Font.txt"',
      'data/font.txt': '#include <more.tab>',
      'more.tab': '',
      'b.s': 'logo: .incbin "logo.bin"',
      'logo.bin': logo,
      'unused.bin': '',
    }),
  );
  expect([...sources.keys()].sort()).toEqual([
    'a.c',
    'b.s',
    'data/font.txt',
    'logo.bin',
    'more.tab',
  ]);
  expect(sources.get('logo.bin')).toEqual(logo);
});

it('follows a link to a library, but not round in a circle', async () => {
  const directory = temporaryFolder({ 'a.c': '' });
  symlinkSync(temporaryFolder({ 'b.c': '' }), join(directory, 'library'), 'junction');
  symlinkSync(directory, join(directory, 'loop'), 'junction');
  expect(await pathsIn(directory)).toEqual(['a.c', 'library/b.c']);
});

it('refuses a project past the limits', async () => {
  const large = temporaryFolder({ 'a.c': new Uint8Array(MAX_FILE_BYTES + 1) });
  await expect(readSources(large)).rejects.toMatchObject({
    message: expect.stringContaining('the limit is 4 MB'),
    place: { file: 'a.c' },
  });
  const names = Array.from({ length: SOURCE_LIMITS.files + 1 }, (_, index) => `${index}.h`);
  await expect(readSources(temporaryFolder(empty(names)))).rejects.toThrow('2001 source files');
});
