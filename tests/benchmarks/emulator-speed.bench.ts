/** The emulator in its worker, on firmware with the kernel running, against real time and its peers. */
import assert from 'node:assert/strict';
import { buildFirmware } from '../support/build-firmware.ts';
import { measurePeers } from './avr-peers.ts';
import { createEmulator } from './bundled-emulator.ts';
import { cpuSeconds, median, report } from './report.ts';
import { WORKLOAD_SOURCE, workloadChecksum } from './workload.ts';

const ROUNDS = 10_000;
/** A round takes an 8-bit chip more instructions. */
const PEER_ROUNDS = 1500;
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
const emulator = createEmulator();
const runs = [];
while (runs.length < RUNS) {
  const { board, image } = firmware;
  const start = cpuSeconds();
  const end = await emulator.run({
    board,
    image,
    speed: 'unpaced',
    durationMs: 600_000,
    untilText,
  });
  assert.equal(end.reason, 'matched', 'The firmware did not print the right checksum.');
  runs.push({ ...end.stats, seconds: cpuSeconds() - start });
}
await emulator.dispose();

const seconds = median(runs.map((run) => run.seconds));
const [{ emulatedSeconds, instructions }] = runs;
const name = 'CRC, sort and matrix product';
const UNIT = 'million instructions a second';
report(name, emulatedSeconds / seconds, 'times real time', { atLeast: 5 });
report(name, instructions / seconds / 1e6, UNIT);

const peers = measurePeers(PEER_ROUNDS);
for (const [peer, atLeast] of [
  ['avr8js', 3],
  ['simavr', 1],
] as const) {
  const rate = peers[peer];
  if (typeof rate === 'string') {
    console.log(`Not compared with ${peer}: ${rate}.`);
    continue;
  }
  report(`The same on ${peer}`, rate / 1e6, UNIT);
  report(`Against ${peer}`, instructions / seconds / rate, 'times as many', { atLeast });
}
