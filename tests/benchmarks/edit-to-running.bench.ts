/** From saving a file of about 100 lines to its firmware running, with warm workers. */
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Builder } from '../../electron/builder/builder.ts';
import { Toolchain } from '../../electron/builder/toolchain.ts';
import { EmulatorClient } from '../../electron/emulator/host/emulator-client.ts';
import { createProject } from '../../electron/project/create-project.ts';
import { FRAMEWORK_INCLUDE_DIR } from '../../electron/toolchain/build/framework.ts';
import { ATTRIBUTE_DEFINES } from '../../electron/toolchain/clang/attributes.ts';
import { translateDialect } from '../../electron/toolchain/clang/dialect.ts';
import { frontEndOptions, PRELUDE_OPTIONS } from '../../electron/toolchain/clang/options.ts';
import { installedClang } from '../../electron/toolchain/host/installed-clang.ts';
import { FlashImage } from '../../shared/firmware/flash-image.ts';
import { median, report } from './report.ts';
import { WORKLOAD_SOURCE } from './workload.ts';

const EDITS = 15;
/** So that what a worker does after one timing does not slow the next. */
const SETTLE_MS = 500;

/** Each edit is new to the build cache, also from one run of the benchmark to the next. */
const sourceThatPrints = (text: string) => `#include "taskFlyport.h"
${WORKLOAD_SOURCE}
volatile uint32_t checksum;

void FlyportTask()
{
    UARTWrite(1, "${text}");
    while (1)
        checksum = runWorkload(1);
}
`;

const directory = await mkdtemp(join(tmpdir(), 'flyport-bench-'));
const builder = new Builder();
const emulator = new EmulatorClient();
const { sources } = await new Toolchain().framework();
// Clang cannot read C30's attributes as they are written.
const frameworkFiles = [...sources.files].map(
  ([path, bytes]) => [path, Buffer.from(translateDialect(Buffer.from(bytes).toString()))] as const,
);

async function timeEdit(source: string) {
  const startMs = performance.now();
  await writeFile(join(directory, 'taskFlyport.c'), source);
  const built = await builder.build({ directory });
  assert(built.status === 'built', JSON.stringify(built.diagnostics));
  const { board, words, debugInfo } = built.firmware;
  let runningMs = NaN;
  const onStart = () => (runningMs = performance.now());
  const request = { board, image: new FlashImage(words), debugInfo, durationMs: 10_000 };
  const end = await emulator.run({ ...request, untilText: 'edit ' }, { onStart });
  assert.equal(end.reason, 'matched');
  return { runningMs: runningMs - startMs, outputMs: performance.now() - startMs };
}

/** One call of Clang that turns the same file into optimised IR. */
async function timeClang(source: string) {
  const options = [...frontEndOptions('user'), ...PRELUDE_OPTIONS, '-emit-llvm'].filter(
    (option) => option !== '-disable-llvm-passes',
  );
  const files = new Map([...frameworkFiles, ['task.c', Buffer.from(source)]]);
  const startMs = performance.now();
  const run = await installedClang.run(
    [...options, ...ATTRIBUTE_DEFINES, `-I${FRAMEWORK_INCLUDE_DIR}`, '-o', 'task.ll', 'task.c'],
    files,
  );
  assert(run.succeeded, run.messages);
  return performance.now() - startMs;
}

try {
  await createProject({ directory, board: 'wifi' });
  builder.warmUp();
  const samples = [];
  for (let edit = 0; edit <= EDITS; edit++) {
    const source = sourceThatPrints(`edit ${randomUUID()}`);
    await sleep(SETTLE_MS);
    const times = await timeEdit(source);
    await sleep(SETTLE_MS);
    samples.push({ ...times, clangMs: await timeClang(source) });
  }
  // The first edit loads Clang and starts the workers.
  const [, ...warm] = samples;
  const runningMs = median(warm.map((sample) => sample.runningMs));
  const clangMs = median(warm.map((sample) => sample.clangMs));
  report('Edit to running', runningMs, 'ms');
  report('Edit to first output, in real time', median(warm.map((sample) => sample.outputMs)), 'ms');
  report("Clang's own call on that file", clangMs, 'ms');
  report('Edit to running', runningMs / clangMs, "times Clang's call", { atMost: 2 });
} finally {
  await Promise.all([builder.dispose(), emulator.dispose()]);
  await rm(directory, { recursive: true });
}
