import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { formatDiagnostic } from '../../shared/diagnostic.ts';
import { Scope, SymbolIndex } from '../../shared/language/symbol-index.ts';
import { completeSettings } from '../../shared/settings/settings.ts';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { projectMistakes } from '../builder/project-mistakes.ts';
import { EXAMPLES_DIR } from '../installation.ts';
import { readSources } from '../project/read-sources.ts';
import { checkFile, findUnbuiltCode } from './check-file.ts';
import { formatSource } from './format-source.ts';
import { LanguageClient } from './language-client.ts';
import { frameworkSymbols, ProjectSymbols } from './symbols.ts';

const SETTINGS = '{ "version": 1, "board": "wifi",\n"pins": { "p7": { "label": "DOOR" } } }';

test("the framework's headers give help, members and registers", () => {
  const files = frameworkSymbols();
  const scope = new Scope('a.c', [], [new SymbolIndex(files)]);
  const members = (owner) => scope.members([owner]).map(({ name }) => name);
  expect(scope.meaning('ioput')?.parameters?.[1].doc).toContain('`toggle`');
  expect(scope.describe('printf')?.parameters?.at(-1)?.text).toBe('...');
  expect(members('curHTTP')).toContain('data');
  expect(members('IFS1bits')).toContain('T4IF');

  const withoutHelp = Object.entries(files)
    .filter(([path]) => /lib\.h$/.test(path) && !path.endsWith('stdlib.h'))
    .flatMap(([, declarations]) => declarations)
    .filter(({ kind, hasDocComment }) => kind === 'function' && !hasDocComment);
  expect(withoutHelp.map(({ name }) => name)).toEqual([]);
});

test("a project's symbols include its pin labels", async () => {
  const directory = temporaryFolder({ 'taskFlyport.c': 'int count;', 'flyport.json': SETTINGS });
  const symbols = await new ProjectSymbols().read(directory);
  expect(symbols['taskFlyport.c']).toMatchObject([{ name: 'count' }]);
  expect(symbols['flyport.json'][0]).toMatchObject({ signature: 'DOOR = p7', line: 2 });
});

test("the peripheral library's names come only with its headers", async () => {
  const directory = temporaryFolder({ 'taskFlyport.c': '#include <Timer.h>' });
  const scopeOf = (files) => new Scope('a.c', [], [new SymbolIndex(files)]);
  expect(scopeOf(frameworkSymbols()).describe('OpenTimer4')).toBeUndefined();
  const scope = scopeOf(await new ProjectSymbols().read(directory));
  expect(scope.describe('OpenTimer4')?.doc).toContain('T4_ options');
  expect(scope.describe('OpenSPI2')).toBeUndefined();
});

test('unsaved text is checked, a header through the file that includes it', async () => {
  const directory = temporaryFolder({
    'flyport.json': SETTINGS,
    'taskFlyport.c':
      '#include "taskFlyport.h"\n#include "a.h"\nvoid FlyportTask() { IOInit(DOOR, UART2TX); }',
    'lib/a.h': '',
  });
  const unsaved = { 'lib/a.h': 'extern BYTE good;\nextern Nonsense bad;' };
  const report = await checkFile({ directory, path: 'lib/a.h', unsaved });
  expect(report?.diagnostics.map(formatDiagnostic)).toEqual([
    "lib/a.h:2:8: error: unknown type name 'Nonsense'",
  ]);
  expect(report?.mistakes.map(formatDiagnostic)).toEqual([
    expect.stringMatching(/^taskFlyport.c:3:22: warning: p7 cannot take UART2TX/),
  ]);
  expect(readdirSync(directory)).not.toContain('build');
});

test('assembly is checked too, with what it includes', async () => {
  const directory = temporaryFolder({
    'taskFlyport.c': '',
    'fast.s': '.include "fast.inc"\nnop\n',
    'fast.inc': '',
  });
  async function faults(path, text) {
    const report = await checkFile({ directory, path, unsaved: { [path]: text } });
    return report?.diagnostics.map(({ severity, file, line }) => `${severity} ${file}:${line}`);
  }
  expect(await faults('fast.s', 'nop\n')).toEqual([]);
  expect(await faults('fast.s', 'nop\nmov w0, w99, w1\n')).toEqual(['error fast.s:2']);
  expect(await faults('fast.inc', 'jump\n')).toContain('error fast.inc:1');
});

test('a curly quote is named as one, in either encoding', async () => {
  const directory = temporaryFolder({
    'taskFlyport.c': 'char *a = “on”;\nchar b = ‘x’;',
    'old.c': Buffer.from('char *a = \x93on\x94;', 'latin1'),
  });
  async function hintedLines(path) {
    const { diagnostics } = (await checkFile({ directory, path, unsaved: {} }))!;
    const hinted = diagnostics.filter(({ message }) => message.includes('curly quote'));
    return [...new Set(hinted.map(({ line }) => line))];
  }
  expect(await hintedLines('taskFlyport.c')).toEqual([1, 2]);
  expect(await hintedLines('old.c')).toEqual([1]);
});

test('the branches that are not taken are found, and files that are not built', async () => {
  const header = [
    '#ifndef A_H',
    '#if LEVEL > 2 && \\',
    '    defined(FLYPORT) /* both */',
    '#ifdef INNER',
    '#else',
    '#endif',
    '#elif LEVEL == 2',
    'int taken;',
    '#else',
    'int skipped;',
    '#endif',
    '#endif',
  ];
  const directory = temporaryFolder({
    'taskFlyport.c': '#define LEVEL 2\n#include "a.h"\n#ifdef LEVEL\n#else\nnonsense\n#endif',
    'a.h': '',
    'HTTPApp.c': '',
    'Doc/sample.c': '',
    'backup/taskFlyport.c': '',
  });
  const find = (path) =>
    findUnbuiltCode({ directory, path, unsaved: { 'a.h': header.join('\n') } });
  expect(await find('taskFlyport.c')).toEqual({ skippedLines: [[5, 5]] });
  expect((await find('a.h')).skippedLines).toEqual([
    [4, 6],
    [10, 10],
  ]);
  expect((await find('Doc/sample.c')).notice).toContain('the folder Doc is not searched');
  expect((await find('backup/taskFlyport.c')).notice).toContain("another program's folder");
  expect((await find('HTTPApp.c')).notice).toContain('the web server is off');
});

test('no example is warned about', async () => {
  for (const name of readdirSync(EXAMPLES_DIR)) {
    const sources = await readSources(join(EXAMPLES_DIR, name));
    expect(projectMistakes(sources, completeSettings()), name).toEqual([]);
  }
});

test("formatting follows the project's style, and says when that is damaged", async () => {
  const text = '#include "b.h"\n#include "a.h"\nint f(){return 1;} // é';
  expect(await formatSource(text)).toBe(
    '#include "b.h"\n#include "a.h"\nint f()\n{\n    return 1;\n} // é',
  );
  const style = 'IndentWidth: 3\nAllowShortFunctionsOnASingleLine: None\n';
  expect(await formatSource(text, style)).toContain('\n   return');
  await expect(formatSource(text, 'IndentWidth: [')).rejects.toThrow(/cannot format/);
});

test('a crashed worker is reported and replaced, and stale checks are dropped', async () => {
  const scripts = [
    'process.exit(7)',
    `const { parentPort } = require('node:worker_threads');
     parentPort.on('message', (job) => parentPort.postMessage({ result: job.request.path }));`,
  ];
  const client = new LanguageClient(() => new Worker(scripts.shift()!, { eval: true }));
  onTestFinished(() => client.dispose());
  const check = (path) => client.check({ directory: '', path, unsaved: {} });
  await expect(check('a.c')).rejects.toThrow(/will be restarted: .* code 7/);
  expect(await Promise.all([check('b.c'), check('c.c')])).toEqual([undefined, 'c.c']);
});
