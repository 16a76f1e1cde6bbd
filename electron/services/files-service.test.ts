import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder, writeFiles } from '../../tests/support/folders.ts';
import { connectServices } from '../../tests/support/services.ts';

async function openProject(files = {}) {
  const directory = temporaryFolder({ 'taskFlyport.c': 'old\n', ...files });
  const { api } = await connectServices({ projectDirectory: directory });
  return { api, directory };
}

test('no path or link reaches outside the project', async () => {
  const { api, directory } = await openProject();
  // Its name begins with the project's, which would fool a comparison of prefixes.
  const outside = `${directory} 2`;
  writeFiles(outside, { 'other.txt': 'untouched' });
  symlinkSync(outside, join(directory, 'folder-link'), 'junction');
  symlinkSync(join(outside, 'other.txt'), join(directory, 'file-link'));
  symlinkSync(join(outside, 'new.txt'), join(directory, 'dangling-link'));
  symlinkSync(join(outside, 'new.json'), join(directory, 'flyport.json'));

  for (const path of [
    '..',
    '../my café 2/other.txt',
    'a/../../my café 2/other.txt',
    '..\\my café 2\\other.txt',
    'framework/../../package.json',
    join(outside, 'other.txt'),
    'C:other.txt',
    'taskFlyport.c\0',
    'file-link',
    'dangling-link',
    'dangling-link/deeper.txt',
    'folder-link/other.txt',
    'folder-link/new/deeper.txt',
  ]) {
    const refusal = /not a path inside the project|leads out of the project/;
    await expect(api.files.read({ path }), path).rejects.toThrow(refusal);
    await expect(api.files.save({ path, text: 'changed' }), path).rejects.toThrow(refusal);
    await expect(api.files.create({ path }), path).rejects.toThrow(refusal);
  }
  await expect(api.project.changeSettings({ board: 'ethernet' })).rejects.toThrow(/leads out/);

  expect(JSON.stringify(await api.files.tree())).not.toContain('other.txt');
  expect(readdirSync(outside)).toEqual(['other.txt']);
  expect(readdirSync(dirname(directory))).toHaveLength(2);
  expect(readFileSync(join(outside, 'other.txt'), 'utf8')).toBe('untouched');
});

test('a link within the project works, and nothing does once the project is closed', async () => {
  const { api, directory } = await openProject();
  symlinkSync(join(directory, 'taskFlyport.c'), join(directory, 'alias.c'));
  await api.files.save({ path: 'alias.c', text: 'new' });
  expect((await api.files.read({ path: 'taskFlyport.c' })).text).toBe('new');

  await api.project.close();
  await expect(api.files.read({ path: 'taskFlyport.c' })).rejects.toThrow('No project is open');
});

test('saving keeps the encoding and the line ends', async () => {
  const { api, directory } = await openProject({ 'old.c': Buffer.from('// café\r\n', 'latin1') });
  const { text, version } = await api.files.read({ path: 'old.c' });
  await api.files.save({ path: 'old.c', text: `${text}// où\n`, version });
  expect(readFileSync(join(directory, 'old.c'), 'latin1')).toBe('// café\r\n// où\r\n');

  rmSync(join(directory, 'old.c'));
  await api.files.save({ path: 'old.c', text });
  expect(readFileSync(join(directory, 'old.c'), 'latin1')).toBe('// café\r\n');

  const wider = { path: 'old.c', text: `${text}// 5 Ω` };
  const unencodable = { character: 'Ω', line: 2 };
  expect(await api.files.save(wider)).toEqual({ isSaved: false, unencodable });
  await api.files.save({ ...wider, convertsToUtf8: true });
  expect(readFileSync(join(directory, 'old.c'), 'utf8')).toBe('// café\r\n// 5 Ω');
});

test("saving leaves someone else's change alone unless told otherwise", async () => {
  const { api, directory } = await openProject();
  const path = 'taskFlyport.c';
  const { version } = await api.files.read({ path });
  writeFileSync(join(directory, path), 'theirs');
  expect(await api.files.save({ path, text: 'mine', version })).toEqual({ isSaved: false });
  expect(readFileSync(join(directory, path), 'utf8')).toBe('theirs');
  await api.files.save({ path, text: 'mine' });
  expect(readFileSync(join(directory, path), 'utf8')).toBe('mine');
});

test('the tree has folders first, and dotfiles but not .git; creating never overwrites', async () => {
  const { api } = await openProject({ '.git/HEAD': '', '.gitignore': '', 'a.c': '' });
  await api.files.create({ path: 'lib/new.c' });
  await expect(api.files.create({ path: 'taskFlyport.c' })).rejects.toThrow('in the way');
  expect((await api.files.tree()).entries).toEqual([
    { name: 'lib', path: 'lib', children: [{ name: 'new.c', path: 'lib/new.c' }] },
    { name: '.gitignore', path: '.gitignore' },
    { name: 'a.c', path: 'a.c' },
    { name: 'taskFlyport.c', path: 'taskFlyport.c' },
  ]);
});

test('no part of a new path has a name that Windows forbids', async () => {
  const { api, directory } = await openProject({ 'a.c': '' });
  for (const [path, reason] of [
    ['aux/x.c', 'Windows reserves the name "aux"'],
    ['lib/COM¹.h', 'Windows reserves'],
    ['lib/nul .c', 'Windows reserves'],
    ['what?/y.c', 'cannot contain'],
    ['lib./y.c', 'cannot end with a dot'],
  ]) {
    await expect(api.files.create({ path }), path).rejects.toThrow(reason);
    await expect(api.files.move({ from: 'a.c', to: path }), path).rejects.toThrow(reason);
  }
  expect(readdirSync(directory).sort()).toEqual(['a.c', 'taskFlyport.c']);
  await api.files.create({ path: 'auxiliary/.clang-format' });
});

test("binary files are refused, and the framework's files are read-only", async () => {
  const image = Uint8Array.from({ length: 999 }, (_, index) => index * 7);
  const { api } = await openProject({ 'logo.png': image, 'stray.c': 'int x;\n\0' });
  await expect(api.files.read({ path: 'logo.png' })).rejects.toThrow('not a text file');
  expect(await api.files.read({ path: 'stray.c' })).toMatchObject({ isReadOnly: false });
  expect(await api.files.read({ path: 'framework/include/stdarg.h' })).toMatchObject({
    text: expect.stringContaining('va_list'),
    isReadOnly: true,
  });
});
