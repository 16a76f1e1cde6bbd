/** The emulator against real time, in its worker, on firmware with the kernel running. */
import assert from 'node:assert/strict';
import { EmulatorClient } from '../../electron/emulator/host/emulator-client.ts';
import { buildFirmware } from '../support/build-firmware.ts';
import { median, report } from './report.ts';
import { WORKLOAD_SOURCE, workloadChecksum } from './workload.ts';

const ROUNDS = 1500;
const RUNS = 3;

const TASK = `#include "taskFlyport.h"
#include "workload.h"
void FlyportTask()
{
    char line[32];
    sprintf(line, "checksum %lu;", runWorkload(${ROUNDS}));
    UARTWrite(1, line);
    while (1) vTaskDelay(100);
}`;

const firmware = await buildFirmware({
  files: { 'taskFlyport.c': TASK, 'workload.h': WORKLOAD_SOURCE },
});
const untilText = `checksum ${workloadChecksum(ROUNDS)};`;
const emulator = new EmulatorClient();
const runs = [];
while (runs.length < RUNS) {
  const { board, image } = firmware;
  const end = await emulator.run({ board, image, speed: 'unpaced', durationMs: 60_000, untilText });
  assert.equal(end.reason, 'matched', 'The firmware did not print the right checksum.');
  runs.push(end.stats);
}
await emulator.dispose();

const wallSeconds = median(runs.map((stats) => stats.wallSeconds));
const [{ emulatedSeconds, instructions }] = runs;
const name = 'CRC, sort and matrix product';
report(name, emulatedSeconds / wallSeconds, 'times real time', { atLeast: 2 });
report(name, instructions / wallSeconds / 1e6, 'million instructions a second');
