/** What a board costs while it is left running: processor time when idle, and memory in an hour. */
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { EmulatorClient } from '../../electron/emulator/host/emulator-client.ts';
import { HostSockets } from '../../electron/emulator/network/host/host-sockets.ts';
import { Lan } from '../../electron/emulator/network/lan.ts';
import { Emulation } from '../../electron/emulator/run/emulation.ts';
import { CYCLES_PER_SECOND } from '../../shared/pic24/memory-map.ts';
import { buildFirmware } from '../support/build-firmware.ts';
import { cpuSeconds, report } from './report.ts';

const SETTLING_MS = 5000;
const IDLE_MS = 10_000;

// It blinks, prints and broadcasts, so that pins, a serial line and the LAN all have work.
const TASK = String.raw`#include "taskFlyport.h"
void FlyportTask()
{
    BYTE socket;
    WFConnect(WF_DEFAULT);
    while (!DHCPAssigned) vTaskDelay(1);
    TCPServerOpen("2000");
    socket = UDPBroadcastOpen("2001");
    while (1) {
        IOPut(p19, toggle);
        UDPWrite(socket, (BYTE *)"alive", 5);
        UARTWrite(1, ".");
        vTaskDelay(100);
    }
}`;

const { board, image } = await buildFirmware({ board: 'wifi', files: { 'taskFlyport.c': TASK } });
const emulator = new EmulatorClient();

let hasStarted = false;
const paced = emulator.run(
  { board, image, network: { settings: {} }, durationMs: SETTLING_MS + IDLE_MS },
  { onStart: () => (hasStarted = true), onSnapshot: () => undefined },
);
while (!hasStarted) await sleep(10);
await sleep(SETTLING_MS);
const [startSeconds, startMs] = [cpuSeconds(), performance.now()];
assert.equal((await paced).reason, 'time');
const share = (cpuSeconds() - startSeconds) / ((performance.now() - startMs) / 1000);
report('Idle board at real time', 100 * share, '% of a core', { atMost: 15 });

await emulator.dispose();

// In this thread, where garbage can be collected before each reading.
setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc') as () => void;
const emulation = new Emulation({ board, image });
const { medium, processor } = emulation.board;
const sockets = new HostSockets();
const lan = new Lan(medium, processor.time, sockets, { startUnixMs: Date.now() });
let printedBytes = 0;

function memoryAfter(minutes: number) {
  while (emulation.cycle < minutes * 60 * CYCLES_PER_SECOND) {
    emulation.advanceTo(emulation.cycle + CYCLES_PER_SECOND);
    assert.equal(emulation.endReason, undefined);
    for (const [, bytes] of emulation.takeOutput()) printedBytes += bytes.length;
  }
  collectGarbage();
  const { heapUsed, rss } = process.memoryUsage();
  return { heap: heapUsed / 1e6, resident: rss / 1e6 };
}

const [early, late] = [10, 60].map(memoryAfter);
assert.ok(lan.status.address && printedBytes > 3500, 'The firmware did not keep working.');
await sockets.close();
report('Heap growth from minute 10 to 60', Math.max(0, late.heap - early.heap), 'MB', {
  atMost: 2,
});
report('Resident memory at minute 60', late.resident / early.resident, 'times that at minute 10', {
  atMost: 1.1,
});
