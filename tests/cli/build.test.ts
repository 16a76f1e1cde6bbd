import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { changeSettings } from '../../electron/project/project.ts';
import { buildFolder } from '../support/build-firmware.ts';
import { flyport, useBundledCommand } from '../support/command.ts';
import { type FolderContent, temporaryFolder } from '../support/folders.ts';

useBundledCommand();

async function errorsOf(files: FolderContent) {
  const { status, messages } = await buildFolder(temporaryFolder(files));
  expect(status).toBe('failed');
  return messages.join('\n');
}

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

  await changeSettings(directory, { 'uart.debugBaud': 115200 });
  const { compiledFiles } = await buildFolder(directory);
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
});

it('names the file that uses an undefined symbol', async () => {
  const source = 'void absent(void);\nvoid FlyportTask()\n{\n    absent();\n}\n';
  expect(await errorsOf({ 'taskFlyport.c': source })).toMatch(
    /^taskFlyport.c:4:\d+: error: .*absent/,
  );
});

it('says by how much RAM is too small, and what fills it', async () => {
  const errors = await errorsOf({
    'taskFlyport.c': 'char big[12000], less[9000];\nvoid FlyportTask() { big[1] = less[1]; }\n',
  });
  expect(errors).toMatch(/error: .*RAM.*\d bytes[^]*big[^]*less/);
});

it('says by how much flash is too small, and what fills it', async () => {
  const errors = await errorsOf({
    'flyport.json': '{}',
    'task.s': '.text\n.global _FlyportTask\n_FlyportTask: goto _huge\n',
    'huge.s': '.text\n.global _huge\n_huge:\n.rept 90000\nnop\n.endr\nreturn\n',
  });
  expect(errors).toMatch(/error: .*flash.*\d bytes[^]*huge/);
});

it('names the place of a fault in flyport.json, and runs nothing', async () => {
  const directory = temporaryFolder({ 'flyport.json': '{\n  "board": "gprs"\n}' });
  expect(await flyport(['run', directory])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^flyport.json:2:12: error: board must be one of/),
  });
});
