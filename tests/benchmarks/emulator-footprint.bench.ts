/** What a board costs while it is left running: processor time when idle, and memory in an hour. */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { MessageChannel, Worker } from 'node:worker_threads';
import { EmulatorClient } from '../../electron/emulator/host/emulator-client.ts';
import { completeSettings } from '../../shared/settings/settings.ts';
import { buildFirmware } from '../support/build-firmware.ts';
import { createEmulator, startSink, WORKER_FILE } from './bundled-emulator.ts';
import { cpuSeconds, report } from './report.ts';

const SETTLING_MS = 5000;
const IDLE_MS = 10_000;

// It blinks, prints and broadcasts each second, and makes a TCP connection every 20.
const TASK = String.raw`#include "taskFlyport.h"
void FlyportTask()
{
    BYTE socket;
    WFConnect(WF_DEFAULT);
    while (!DHCPAssigned) vTaskDelay(1);
    TCPServerOpen("2000");
    socket = UDPBroadcastOpen("2001");
    for (int second = 1;; second++) {
        IOPut(p19, toggle);
        UDPWrite(socket, (BYTE *)"alive", 5);
        UARTWrite(1, ".");
        if (second % 20 == 0) {
            TCP_SOCKET client = TCPClientOpen("sink.test", "9");
            while (!TCPisConn(client)) vTaskDelay(1);
            TCPWrite(client, "alive", 5);
            TCPClientClose(client);
        }
        vTaskDelay(100);
    }
}`;

const { board, image } = await buildFirmware({ board: 'wifi', files: { 'taskFlyport.c': TASK } });
const emulator = createEmulator();

let hasStarted = false;
const paced = emulator.run(
  { board, image, network: { settings: {} }, durationMs: SETTLING_MS + IDLE_MS },
  { onStart: () => (hasStarted = true), onView: () => undefined },
);
while (!hasStarted) await sleep(10);
await sleep(SETTLING_MS);
const [startSeconds, startMs] = [cpuSeconds(), performance.now()];
assert.equal((await paced).reason, 'time');
const share = (cpuSeconds() - startSeconds) / ((performance.now() - startMs) / 1000);
report('Idle board at real time', 100 * share, '% of a core', { atMost: 15 });

await emulator.dispose();

// The same worker, beside a listener that collects its garbage and tells what is left.
setFlagsFromString('--expose-gc');
const { port1: question, port2: answer } = new MessageChannel();
const WATCHED_WORKER = `
  const { workerData: port } = require('node:worker_threads');
  port.on('message', () => (gc(), port.postMessage(process.memoryUsage())));
  import(${JSON.stringify(pathToFileURL(WORKER_FILE))});`;
const watched = new EmulatorClient(
  () =>
    new Worker(WATCHED_WORKER, {
      eval: true,
      execArgv: [],
      workerData: answer,
      transferList: [answer],
    }),
);

// With all that the window asks for.
const sink = await startSink();
const seen = { seconds: 0, edges: 0, printed: 0, captured: 0 };
const { bench } = completeSettings({
  bench: { parts: [{ kind: 'led', id: 'lamp', pin: 'p19' }], trace: ['p19'] },
});
const network = { settings: { hosts: sink.hosts }, autoForward: true };
const hour = watched.run(
  { board, image, bench, network, speed: 'unpaced' },
  {
    onOutput: (_, { length }) => (seen.printed += length),
    onCapture: ({ length }) => (seen.captured += length),
    onView({ emulatedSeconds, bench: { trace } }) {
      seen.seconds = emulatedSeconds;
      seen.edges += trace[0].cycles.length - 1;
    },
  },
);

/** In MB. The heap is that of both threads, with the buffers that they hold. */
async function memoryAfter(minutes: number) {
  while (seen.seconds < minutes * 60 && watched.isRunning) await sleep(20);
  assert.ok(watched.isRunning, 'The run has ended.');
  watched.pause();
  // Buffers that one collection finds unused are given back in the background.
  const readings = [];
  while (readings.length < 2) {
    await sleep(200);
    (runInNewContext('gc') as () => void)();
    question.postMessage(undefined);
    const [worker] = (await once(question, 'message')) as [NodeJS.MemoryUsage];
    const own = process.memoryUsage();
    const heap = worker.heapUsed + worker.arrayBuffers + own.heapUsed + own.arrayBuffers;
    readings.push({ heap: heap / 1e6, resident: own.rss / 1e6 });
  }
  watched.resume();
  return readings[1];
}

const early = await memoryAfter(10);
const late = await memoryAfter(60);
await watched.dispose();
await hour;
assert.ok(Math.min(...Object.values(seen)) > 3400, 'The firmware did not keep working.');
assert.ok(sink.bytes >= 5 * 170, 'The firmware did not keep connecting.');
report('Heap growth from minute 10 to 60', Math.max(0, late.heap - early.heap), 'MB', {
  atMost: 2,
});
report('Resident memory at minute 60', late.resident / early.resident, 'times that at minute 10', {
  atMost: 1.1,
});
