import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { temporaryFolder, writeFiles } from '../../tests/support/folders.ts';
import { Builder, type BuildLimits } from './builder.ts';
import { readFirmwareFile } from './firmware-files.ts';
import { Toolchain } from './toolchain.ts';

const GOOD = { 'taskFlyport.c': 'void FlyportTask(void) {}\n' };
/** Each line doubles the one before, so that Clang runs and grows until it is stopped. */
const RUNAWAY = {
  'taskFlyport.c': [
    '#define M0 1,',
    ...Array.from({ length: 40 }, (_, index) => `#define M${index + 1} M${index} M${index}`),
    'char table[] = { M40 };',
  ].join('\n'),
};

function newBuilder(limits?: Partial<BuildLimits>) {
  const builder = new Builder(limits);
  onTestFinished(() => builder.dispose());
  return builder;
}

beforeAll(async () => void (await new Toolchain().framework()), 600_000);

it('builds on after a cancelled build, a crash and an error', async () => {
  const builder = newBuilder();
  const directory = temporaryFolder(RUNAWAY);
  const whenCompiling = (action: () => void) => ({
    onProgress: ({ file }: { file?: string }) => file === 'taskFlyport.c' && action(),
  });

  const cancelled = await Promise.all([
    builder.build(
      { directory },
      whenCompiling(() => builder.cancel()),
    ),
    builder.build({ directory }),
  ]);
  expect(cancelled.map(({ status }) => status)).toEqual(['cancelled', 'cancelled']);

  const kill = () => void (builder as unknown as { worker: Worker }).worker.terminate();
  expect(await builder.build({ directory }, whenCompiling(kill))).toMatchObject({
    status: 'failed',
    diagnostics: [{ file: 'taskFlyport.c', message: expect.stringContaining('crashed') }],
  });

  writeFiles(directory, GOOD);
  const built = await builder.build({ directory });
  const hexPath = join(directory, 'build', 'my_café.hex');
  expect(built).toMatchObject({ status: 'built', hexPath, diagnostics: [] });
  const { image, debugInfo } = await readFirmwareFile(hexPath);
  expect(built).toMatchObject({ firmware: { words: image.words, debugInfo, board: 'wifi' } });

  const hex = readFileSync(hexPath);
  expect(await builder.build({ directory, board: 'ethernet' })).toMatchObject({
    hexPath: hexPath.replace('.hex', '-ethernet.hex'),
    firmware: { board: 'ethernet' },
  });
  writeFiles(directory, { 'flyport.json': '{ "board": 1 }' });
  expect(await builder.build({ directory })).toMatchObject({
    status: 'failed',
    diagnostics: [{ file: 'flyport.json', line: 1, column: 12 }],
  });
  expect(readFileSync(hexPath).equals(hex)).toBe(true);
});

it.each([
  [{ stepTimeMs: 200 }, 'more than 0.2 s'],
  [{ memoryMb: 64 }, 'more than 64 MB of memory'],
])('stops a build at the limit %j', async (limits, message) => {
  expect(await newBuilder(limits).build({ directory: temporaryFolder(RUNAWAY) })).toMatchObject({
    status: 'failed',
    diagnostics: [{ message: expect.stringContaining(message) }],
  });
});
