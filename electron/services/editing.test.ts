import {
  existsSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder, writeFiles } from '../../tests/support/folders.ts';
import { connectServices } from '../../tests/support/services.ts';

const PLAIN = { isRegex: false, isCaseSensitive: false, isWholeWord: false };

async function openProject(files = {}) {
  const directory = temporaryFolder({ 'taskFlyport.c': 'old\n', ...files });
  return { directory, ...(await connectServices({ projectDirectory: directory })) };
}

test('files and folders are made, moved and deleted, and nothing is replaced', async () => {
  const { api, directory } = await openProject({ 'lib/a.c': 'a', 'b.c': 'b' });
  await api.files.create({ path: 'empty', isFolder: true });
  await api.files.move({ from: 'lib', to: 'new/Lib' });
  await api.files.move({ from: 'b.c', to: 'B.c' });
  await expect(api.files.move({ from: 'B.c', to: 'new/Lib/a.c' })).rejects.toThrow(/exists/);
  await expect(api.files.move({ from: 'new', to: 'new/Lib/x' })).rejects.toThrow(/into itself/);
  await expect(api.files.move({ from: 'none', to: 'x/y' })).rejects.toThrow(/no such file/);
  await expect(api.files.move({ from: 'B.c', to: 'aux.c' })).rejects.toThrow(/Windows/);
  expect(readFileSync(join(directory, 'new/Lib/a.c'), 'utf8')).toBe('a');
  await api.files.remove({ path: 'new' });
  expect(readdirSync(directory).sort()).toEqual(['B.c', 'empty', 'taskFlyport.c']);
});

test('what was deleted can be had back for 30 days, and replaces nothing', async () => {
  const { api, directory, home } = await openProject({ 'lib/a.c': 'a', 'b.c': 'b' });
  const trash = join(home, '.flyport-ide', 'trash');
  writeFiles(trash, { 'long ago/c.c': '' });
  utimesSync(join(trash, 'long ago'), 0, 0);
  expect(await api.files.remove({ path: 'lib' })).toEqual({ canRestore: true });
  await api.files.remove({ path: 'b.c' });
  await api.files.create({ path: 'b.c' });
  await expect(api.files.restore({ path: 'b.c' })).rejects.toThrow(/exists/);
  await expect(api.files.restore({ path: 'c.c' })).rejects.toThrow(/not in the trash/);
  await api.files.restore({ path: 'lib' });
  expect(readFileSync(join(directory, 'lib/a.c'), 'utf8')).toBe('a');
  const kept = readdirSync(trash).map((name) => readFileSync(join(trash, name, 'b.c'), 'utf8'));
  expect(kept).toEqual(['b']);
});

test('moving, deleting and searching stay inside the project', async () => {
  const { api, directory } = await openProject();
  const outside = `${directory} 2`;
  writeFiles(outside, { 'other.txt': 'untouched' });
  symlinkSync(outside, join(directory, 'link'), 'junction');
  symlinkSync(join(outside, 'other.txt'), join(directory, 'file-link'));
  for (const path of ['..', '.', '../my café 2', 'link/other.txt', 'link/new/x']) {
    const refusal = /not a path inside the project|leads out of the project/;
    await expect(api.files.remove({ path }), path).rejects.toThrow(refusal);
    await expect(api.files.restore({ path }), path).rejects.toThrow(refusal);
    await expect(api.files.move({ from: path, to: 'x' }), path).rejects.toThrow(refusal);
    await expect(api.files.move({ from: 'taskFlyport.c', to: path })).rejects.toThrow(refusal);
  }
  const query = { ...PLAIN, text: 'untouched' };
  expect((await api.files.search({ query, unsaved: {} })).matches).toEqual([]);
  await api.files.remove({ path: 'link' });
  expect(existsSync(join(directory, 'link'))).toBe(false);
  expect(readdirSync(outside)).toEqual(['other.txt']);
});

test('search sees unsaved text, leaves output out, and is bounded', async () => {
  const { api } = await openProject({
    'lib/a.c': 'led\r\n  LED(1) leds',
    'build/a.c': 'led',
    'many.txt': 'z '.repeat(3000),
  });
  const search = (query) =>
    api.files.search({ query: { ...PLAIN, ...query }, unsaved: { 'taskFlyport.c': 'a led' } });
  const places = async (query) =>
    (await search(query)).matches.map(({ file, line, column }) => `${file}:${line}:${column}`);

  expect(await places({ text: 'led', isWholeWord: true })).toEqual([
    'lib/a.c:1:1',
    'lib/a.c:2:3',
    'taskFlyport.c:1:3',
  ]);
  expect(await places({ text: 'LED(', isCaseSensitive: true })).toEqual(['lib/a.c:2:3']);
  const many = await search({ text: 'z' });
  expect([many.matches.length, many.counts]).toEqual([2000, [['many.txt', 3000]]]);
  await expect(search({ text: '(', isRegex: true })).rejects.toThrow(/regular expression/);
});

test('a replacement reaches every match, keeps the line ends, and is bounded', async () => {
  const { api } = await openProject();
  const replaceIn = (text, query, replacement) =>
    api.files.replaceIn({ path: 'a.c', text, query: { ...PLAIN, ...query }, replacement });
  expect(await replaceIn('ab ab\r\n\nab', { text: 'a(b)', isRegex: true }, '<$1$&$$$2>')).toEqual({
    text: '<bab$$2> <bab$$2>\r\n\n<bab$$2>',
    count: 3,
  });
  const many = 'z '.repeat(3000);
  expect((await replaceIn(many, { text: 'z' }, '$&')).text).toBe('$& '.repeat(3000));
  await expect(replaceIn(many, { text: 'z' }, many)).rejects.toThrow(/past the limit of 4 MB/);
});

test('the page hears of what another program writes', async () => {
  const { api, directory } = await openProject({ 'lib/a.c': '' });
  const nextChange = () => new Promise((resolve) => api.files.on('changed', resolve));
  await nextChange();
  const changed = nextChange();
  writeFileSync(join(directory, 'lib/a.c'), 'new');
  await changed;
  expect((await api.files.read({ path: 'lib/a.c' })).text).toBe('new');
});

test('drafts outlive the host, and one that cannot be read is reported and left', async () => {
  const { api, directory, home } = await openProject();
  const draft = { path: 'taskFlyport.c', text: 'mine é', diskVersion: 'v' };
  void api.drafts.keep({ directory, draft: { ...draft, path: 'saved.c' } });
  void api.drafts.discard({ directory, path: 'saved.c' });
  await api.drafts.keep({ directory, draft });
  await expect(api.drafts.list({ directory: home })).rejects.toThrow(/not been opened/);

  const drafts = join(home, '.flyport-ide', 'drafts');
  const later = join(drafts, readdirSync(drafts)[0], 'later.v2.json');
  writeFileSync(later, JSON.stringify({ ...draft, version: 2 }));
  const next = await connectServices({ homeDirectory: home, projectDirectory: directory });
  expect(await next.api.drafts.list({ directory })).toEqual({
    drafts: [draft],
    unreadable: [later],
  });
  expect(readdirSync(directory)).toEqual(['taskFlyport.c']);
});
