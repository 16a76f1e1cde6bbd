import { readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { formatDiagnostic } from '../../shared/diagnostic.ts';
import { completeSettings } from '../../shared/settings/settings.ts';
import { type FolderContent, temporaryFolder, writeFiles } from '../../tests/support/folders.ts';
import { writeImage } from './mpfs.ts';
import { addMissingCallbacks, readProjectSite } from './project-site.ts';
import { importPages, recoverPages } from './replace-pages.ts';

const OLD_PROJECT = { 'demo.conf': '', 'TCPIPConfig.h': '' };

function projectWith(files: FolderContent) {
  const directory = temporaryFolder({ 'taskFlyport.c': '', ...files });
  const project = { directory, settings: completeSettings() };
  return {
    ...project,
    read: (name: string) => readFileSync(join(directory, name), 'latin1'),
    site: () => readProjectSite(project),
    async importIds() {
      const site = await readProjectSite(project);
      await site.saveIndex('import');
      return Object.fromEntries(site.variables.map(({ entry, id }) => [entry, id]));
    },
    messages: async () => (await readProjectSite(project)).diagnostics.map(formatDiagnostic),
  };
}

function imageOf(...names: string[]) {
  return writeImage(
    names.map((name) => ({ name, time: 0, stored: Buffer.from('x'), isGzipped: false, index: [] })),
  );
}

describe("a project's site", () => {
  it('keeps the id of an entry that ends in a space', async () => {
    const project = projectWith({ 'Web pages/index.htm': '~inc:a.inc ~' });
    expect(await project.importIds()).toEqual(await project.importIds());
  });

  it('has files before folders, and compresses what may be', async () => {
    const long = 'text '.repeat(100);
    const { site } = projectWith({
      'HTTPApp.c': 'void f(void) { HTTPIncFile((ROM BYTE *)"from code.txt"); }',
      'WEB PAGES/a/z.css': long,
      'WEB PAGES/Z.htm': `${long}~inc:b.txt~`,
      'WEB PAGES/b.txt': long,
      'WEB PAGES/c.inc': long,
      'WEB PAGES/cafe\u0301.txt': 'tiny',
      'WEB PAGES/from code.txt': long,
      'WEB PAGES/Thumbs.db': '',
      'WEB PAGES/.git/config': '',
    });
    expect((await site()).files.map(({ name, form }) => `${name} ${form}`)).toEqual([
      'b.txt plain',
      'c.inc plain',
      'caf\u00e9.txt plain',
      'from code.txt plain',
      'Z.htm dynamic',
      'a/z.css gzip',
    ]);
  });

  it('keeps ids while variables come and go', async () => {
    const project = projectWith({
      'HTTPPrint.idx': '~odd|line\r\n+gone\r\n\r\nled(0)\r\n',
      'Web pages/index.htm': '~new~ ~led( 0 )~ ~~ ~new~',
    });
    expect(await project.importIds()).toEqual({ new: 4, 'led(0)': 3, '': 2 });
    expect(project.read('HTTPPrint.idx')).toBe('~odd|line\r\ngone\r\n+\r\n+led(0)\r\n+new\r\n');
    writeFiles(project.directory, { 'Web pages/index.htm': '~newer~ ~gone~' });
    expect(await project.importIds()).toEqual({ newer: 5, gone: 1 });
  });

  it("keeps an old project's new ids in the build folder", async () => {
    const project = projectWith({
      ...OLD_PROJECT,
      'HTTPPrint.idx': '+a\n',
      'Web pages/i.htm': '~b~',
    });
    expect(await project.importIds()).toEqual({ b: 1 });
    writeFiles(project.directory, { 'Web pages/i.htm': '~c~ ~b~ ~a~' });
    expect(await project.importIds()).toEqual({ c: 2, b: 1, a: 0 });
    expect(project.read('HTTPPrint.idx')).toBe('+a\n');
  });

  it('does not count a callback that cannot be compiled', async () => {
    const conditions = ['0', 'defined(NOWHERE)', 'defined(OWN)', 'defined(FLYPORT)', 'OWN > 1'];
    const { site } = projectWith({
      'own.h': '#define OWN 2\n// #define NOWHERE',
      'HTTPApp.c': `${conditions
        .map((condition, n) => `#if ${condition}\nvoid HTTPPrint_${n}(void) {}\n#endif`)
        .join('\n')}\n#if 1\n#else\nvoid HTTPPrint_5(void) {}\n#endif`,
      'Web pages/index.htm': '~0~ ~1~ ~2~ ~3~ ~4~ ~5~',
    });
    const missing = (await site()).variables.filter(({ isMissing }) => isMissing);
    expect(missing.map(({ entry }) => entry)).toEqual(['0', '1', '5']);
  });

  it.each([
    ['INDEX.HTM', []],
    ['Index.html', []],
    ['site/index.htm', [expect.stringMatching(/^Web pages: warning: .* no front page.*index.htm/)]],
  ])('warns if a site with only %s has no front page', async (name, expected) => {
    expect(await projectWith({ [`Web pages/${name}`]: 'hi' }).messages()).toEqual(expected);
  });

  it('tells of what will not work, at its place', async () => {
    const { messages } = projectWith({
      ...OLD_PROJECT,
      'MPFSImg2.bin': imageOf('index.htm', 'logo.png'),
      'HTTPApp.c': 'void HTTPPrint_led(WORD n) {}',
      'Web pages/index.htm': '~led~\n~inc:Foot.htm~ ~inc:parts/foot.htm~',
      'Web pages/OTHER.HTM': '~any~',
      'Web pages/app.js': '~a~ ~led(1)~',
      'Web pages/wide.htm': Buffer.from('\ufeff~led(1)~', 'utf16le'),
      [`Web pages/${'x'.repeat(100)}`]: '',
      'Web pages/parts/foot.htm': '~led(2)~',
    });
    expect(await messages()).toEqual(
      [
        /^MPFSImg2.bin: warning: .* not served: logo.png\./,
        /^Web pages\/index.htm:1:1: warning: ~led~ has too few arguments/,
        /^Web pages\/index.htm:2:1: error: ~inc:Foot.htm~ .* did you mean parts\/foot.htm\?/,
        /^Web pages\/index.htm:2:16: warning: parts\/foot.htm is included as it stands/,
        /^Web pages\/app.js:1:5: warning: ~led\(1\)~ is sent as it stands/,
        /^Web pages\/OTHER.HTM:1:1: warning: ~any~ is sent as it stands/,
        /^Web pages\/wide.htm: warning: .* UTF-16/,
        /^Web pages\/x+: warning: the path is too long/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  it('follows only links that stay in the folder', async () => {
    const { directory, site, messages } = projectWith({
      'secret.txt': 'no',
      'Web pages/index.htm': 'a',
    });
    const pages = join(directory, 'Web pages');
    const links = {
      'in.txt': 'index.htm',
      loop: '.',
      none: 'absent',
      'out.txt': '../secret.txt',
      up: '..',
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(pages, name));
    expect((await site()).files.map(({ name }) => name)).toEqual(['in.txt', 'index.htm']);
    expect(await messages()).toEqual(
      ['loop: .* holds it', 'none: .* nothing', 'out.txt: .* leads out', 'up: .* leads out'].map(
        (pattern) => expect.stringMatching(pattern),
      ),
    );
    rmSync(pages, { recursive: true });
    symlinkSync(temporaryFolder({ 'b.txt': 'b' }), pages, 'junction');
    await expect(site()).rejects.toThrow('leads out of the project');
  });
});

describe('missing callbacks', () => {
  it('are appended in the form of the file, once each', async () => {
    const old =
      '// caf\xe9\r\n/* void HTTPPrint_a(void) {} */\r\nvoid HTTPPrint_b();\r\nvoid HTTPPrint_c ( )\r\n{}';
    const project = projectWith({
      'httpapp.C': Buffer.from(old, 'latin1'),
      'Web pages/i.htm': '~a~ ~b(1,2)~ ~b(3,4)~ ~c~ ~~',
    });
    expect(await addMissingCallbacks(project)).toMatchObject({ file: 'httpapp.C', line: 7 });
    const text = project.read('httpapp.C');
    expect(text.startsWith(`${old}\r\n\r\n/* Sends`)).toBe(true);
    expect(text.slice(old.length).match(/void HTTP.*/g)).toEqual([
      'void HTTPPrint_a(void)',
      'void HTTPPrint_b(WORD arg1, WORD arg2)',
    ]);
    expect((await addMissingCallbacks(project)).added).toEqual([]);
    expect(project.read('httpapp.C')).toBe(text);
  });
});

describe('other pages', () => {
  it('are recovered from a stored image, which serves until then', async () => {
    const files = { 'Web pages/i.htm': '\xe9~a~\r\n', 'Web pages/js/a b.js': 'x'.repeat(300) };
    const original = await projectWith({ 'HTTPPrint.idx': 'x\na\n', ...files }).site();
    const project = projectWith({ 'MPFSImg2.s': `\t.pbyte ${original.image.join()},0\r\n` });
    expect(await project.site()).toMatchObject({
      origin: { kind: 'image' },
      image: original.image,
      variables: [{ entry: 'a', id: 1 }],
    });
    expect(await recoverPages(project)).toBe(2);
    expect((await project.site()).pages).toEqual(original.pages);
    await expect(recoverPages(project)).rejects.toThrow('not an empty folder');
  });

  it.each(['../up', 'a/../../up', '/top', 'C:/top', '..\\up', 'a//b', 'nul.txt', 'ok', 'ok/below'])(
    'are not recovered at all if one is named %s',
    async (name) => {
      const project = projectWith({ 'MPFSImg2.bin': imageOf('ok', name) });
      await expect(recoverPages(project)).rejects.toMatchObject({ name: 'InputError' });
      expect(readdirSync(project.directory).sort()).toEqual(['MPFSImg2.bin', 'taskFlyport.c']);
    },
  );

  it.each([[['taskFlyport.c', 'flyport.json']], [['index.htm', 'demo/flyport.secrets.json']]])(
    'are not imported from a project: %j',
    async (names) => {
      const pages = names.map((name) => ({ name, bytes: Buffer.from('x'), time: 5 }));
      await expect(importPages(projectWith({}).directory, pages)).rejects.toThrow(
        'holds a project',
      );
    },
  );

  it('are imported without losing the earlier ones', async () => {
    const project = projectWith({ 'web pages/old.htm': 'old' });
    const backup = await importPages(project.directory, [
      { name: 'a/new.htm', bytes: Buffer.from('new'), time: 5 },
    ]);
    expect([project.read(`${backup}/old.htm`), project.read('web pages/a/new.htm')]).toEqual([
      'old',
      'new',
    ]);
    expect((await project.site()).files).toHaveLength(1);
  });
});
