import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { flyport, useBundledCommand } from '../support/command.ts';
import { type FolderContent, temporaryFolder } from '../support/folders.ts';

useBundledCommand();

const build = (files: FolderContent) => flyport(['build', temporaryFolder(files)]);

it('builds a bare folder, and then only what has changed', async () => {
  const source = '#include "taskFlyport.h"\r\nvoid FlyportTask() { IOPut(o4, on); }\r\n';
  const directory = temporaryFolder({ 'taskFlyport.c': Buffer.from(`\ufeff${source}`, 'utf16le') });
  const hex = join(directory, 'build', 'my_café.hex');
  expect(await flyport(['build', directory])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/my_café.hex: flash \d+ of \d+ bytes .* RAM \d+ of 16384/),
    stderr: '',
  });
  expect(readFileSync(hex, 'latin1')).toMatch(/^:[^]*:00000001FF\s*$/);
  expect(readdirSync(join(directory, 'build', 'generated')).length).toBeGreaterThan(0);

  const out = join(directory, 'release', 'copy.hex');
  const report = JSON.parse((await flyport(['build', directory, '--json', '--out', out])).stdout);
  expect(report).toMatchObject({ hex: out, diagnostics: [], compiledFiles: [] });
  expect(Math.min(report.flashBytes, report.ramBytes)).toBeGreaterThan(0);
  expect(readFileSync(out, 'latin1')).toBe(readFileSync(hex, 'latin1'));

  await flyport(['config', directory, 'uart.debugBaud', '115200']);
  const { compiledFiles } = JSON.parse((await flyport(['build', directory, '--json'])).stdout);
  expect(compiledFiles.filter((file: string) => file.startsWith('framework/'))).toEqual([]);
  expect(readFileSync(out, 'latin1')).not.toBe(readFileSync(hex, 'latin1'));
});

it('gives the file, line and column of a C error', async () => {
  const directory = temporaryFolder({
    'taskFlyport.c': 'void FlyportTask() {}\n',
    'Libs/ExternalLib/sensor.c': 'int read(void)\n{\n    return levle;\n}\n',
  });
  const { status, stdout, stderr } = await flyport(['build', directory, '--json']);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^Libs\/ExternalLib\/sensor.c:3:12: error: .*levle/);
  expect(JSON.parse(stdout)).toMatchObject({
    hex: null,
    diagnostics: [{ severity: 'error', file: 'Libs/ExternalLib/sensor.c', line: 3, column: 12 }],
  });
  expect(existsSync(join(directory, 'build', 'my_café.hex'))).toBe(false);
  expect(await flyport(['run', directory])).toMatchObject({ status: 1, stdout: '', stderr });
});

it('names the file that uses an undefined symbol', async () => {
  const source = 'void absent(void);\nvoid FlyportTask()\n{\n    absent();\n}\n';
  expect(await build({ 'taskFlyport.c': source })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^taskFlyport.c:4:\d+: error: .*absent/),
  });
});

it('says by how much RAM is too small, and what fills it', async () => {
  const { status, stderr } = await build({
    'taskFlyport.c': 'char big[12000], less[9000];\nvoid FlyportTask() { big[1] = less[1]; }\n',
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(/error: .*RAM.*\d bytes[^]*big[^]*less/);
});

it('says by how much flash is too small, and what fills it', async () => {
  const { status, stderr } = await build({
    'flyport.json': '{}',
    'task.s': '.text\n.global _FlyportTask\n_FlyportTask: goto _huge\n',
    'huge.s': '.text\n.global _huge\n_huge:\n.rept 90000\nnop\n.endr\nreturn\n',
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(/error: .*flash.*\d bytes[^]*huge/);
});

it('names the place of a fault in flyport.json', async () => {
  expect(await build({ 'flyport.json': '{\n  "board": "gprs"\n}' })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^flyport.json:2:12: error: board must be one of/),
  });
});
