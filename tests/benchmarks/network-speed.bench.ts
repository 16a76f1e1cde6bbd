/** Networked firmware against real time: streaming over TCP to a socket of Node's, and idle. */
import assert from 'node:assert/strict';
import { BOARD_IDS } from '../../shared/boards/board-id.ts';
import { buildFirmware, type Firmware } from '../support/build-firmware.ts';
import { createEmulator, startSink } from './bundled-emulator.ts';
import { cpuSeconds, report } from './report.ts';

const BYTES = 3_000_000;
const IDLE_SECONDS = 60;

const program = (body: string) => `#include "taskFlyport.h"
char block[500];
void FlyportTask()
{
#ifdef FLYPORT
    WFConnect(WF_DEFAULT);
#endif
    while (!DHCPAssigned) vTaskDelay(1);
    ${body}
    UARTWrite(1, "done;");
}`;

// It spins, as most programs do, so the processor never rests.
const STREAM =
  program(`TCP_SOCKET socket = TCPGenericOpen("sink.test", 1, "9", TCP_PURPOSE_DEFAULT);
    long left = ${BYTES};
    while (left > 0) left -= TCPWrite(socket, block, left < sizeof block ? left : sizeof block);
    TCPClientClose(socket);
    vTaskDelay(10);`);
const IDLE = program(`TCPServerOpen("2000"); vTaskDelay(${IDLE_SECONDS * 100});`);

const sink = await startSink();
const emulator = createEmulator();

// Built beforehand, as Node goes on optimising the compiler for a while after a build.
const builds = [];
for (const board of BOARD_IDS) {
  const build = (source: string) => buildFirmware({ board, files: { 'taskFlyport.c': source } });
  builds.push({ board, streaming: await build(STREAM), waiting: await build(IDLE) });
}

for (const { board, streaming, waiting } of builds) {
  const run = async ({ image }: Firmware) => {
    const start = cpuSeconds();
    const { reason, stats } = await emulator.run({
      ...{ board, image, speed: 'unpaced', durationMs: 120_000, untilText: 'done;' },
      network: { settings: { hosts: sink.hosts } },
    });
    assert.equal(reason, 'matched', 'The firmware did not finish.');
    return { ...stats, seconds: cpuSeconds() - start };
  };
  // The first run starts the worker and warms this board's chip model.
  await run(streaming);
  sink.bytes = 0;
  const busy = await run(streaming);
  const idle = await run(waiting);
  assert.equal(sink.bytes, BYTES);
  const name = `TCP stream, ${board}`;
  report(name, busy.emulatedSeconds / busy.seconds, 'times real time', { atLeast: 5 });
  report(name, BYTES / 1000 / busy.emulatedSeconds, 'kB in an emulated second');
  report(`Idle server, ${board}`, idle.emulatedSeconds / idle.seconds, 'times real time', {
    atLeast: 5,
  });
}
await emulator.dispose();
