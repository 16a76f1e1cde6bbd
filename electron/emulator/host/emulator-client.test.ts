import { setImmediate, setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { afterAll, expect, it, vi } from 'vitest';
import { InputError } from '../../../shared/diagnostic.ts';
import { MAX_PENDING_INPUT_BYTES, type BoardView } from '../../../shared/emulation.ts';
import { ECHO, SERIAL_SETUP, SQUARE_WAVE } from '../../../tests/support/assembly-firmware.ts';
import { linkProgram } from '../../../tests/support/processor-rig.ts';
import { MAX_UNCONSUMED_BYTES } from '../run/run-loop.ts';
import type { RunRequest } from '../run/run-request.ts';
import { EmulatorClient } from './emulator-client.ts';

const client = new EmulatorClient();
afterAll(() => client.dispose());

function request(program: string, options: Partial<RunRequest> = {}): RunRequest {
  return { board: 'wifi', image: linkProgram(program).image, speed: 'unpaced', ...options };
}

const until = (check: () => boolean) => vi.waitUntil(check, { timeout: 60_000, interval: 5 });

it('echoes more input than a line is fed at once, byte for byte', async () => {
  const sent = Buffer.concat([
    Buffer.from(Array.from({ length: 10_000 }, (_, i) => i % 251)),
    Buffer.from('end!'),
  ]);
  const received: Uint8Array[] = [];
  const run = client.run(request(ECHO, { untilText: 'end!' }), {
    onOutput: (_, bytes) => received.push(bytes),
  });
  await client.write('programmer', sent.subarray(0, 9000));
  await client.write('programmer', sent.subarray(9000));
  expect((await run).reason).toBe('matched');
  expect(Buffer.concat(received).equals(sent)).toBe(true);
});

it('pauses, shows a stimulus meanwhile, resumes, and stops an endless loop', async () => {
  const views: BoardView[] = [];
  const levelOfP5 = () => views.at(-1)!.pins.find(({ pin }) => pin === 5)!.level;
  const run = client.run(request('nop'), { onView: (view) => views.push(view) });
  await until(() => views.length > 0);
  client.pause();
  await until(() => views.at(-1)!.paused);
  const pausedAt = views.at(-1)!.emulatedSeconds;
  await setTimeout(30);
  client.stimulate({ kind: 'pin', pin: 5, level: 1 });
  await until(() => levelOfP5() === 1);
  expect(views.at(-1)).toMatchObject({ emulatedSeconds: pausedAt, speedReached: 0 });

  client.resume();
  await until(() => views.at(-1)!.emulatedSeconds > pausedAt);
  await client.stop();
  const { reason, stats } = await run;
  expect([reason, client.isRunning]).toEqual(['stopped', false]);
  expect(stats.instructions).toBe(Math.ceil(stats.cycles / 2));
});

it('never runs ahead of the speed asked for', async () => {
  const { stats } = await client.run(request('nop', { speed: 0.1, durationMs: 20 }));
  expect(stats.emulatedSeconds).toBeCloseTo(0.02, 6);
  expect(stats.wallSeconds).toBeGreaterThan(0.199);
});

it('starts the firmware again on a reset', async () => {
  let output = '';
  const run = client.run(
    request(`${SERIAL_SETUP} | mov #'a', w0 | mov w0, U1TXREG`, { untilText: 'aa' }),
    {
      onOutput: (_, bytes) => (output += Buffer.from(bytes)),
    },
  );
  await until(() => output === 'a');
  client.reset();
  expect((await run).reason).toBe('matched');
});

it('waits for a listener that is behind, and loses nothing', async () => {
  let release = () => {};
  const blocked = new Promise<void>((resolve) => (release = resolve));
  let trace = '';
  const run = client.run(request(SQUARE_WAVE, { durationMs: 40 }), {
    onTrace: (text) => {
      trace += text;
      return blocked;
    },
  });
  await until(() => trace.length >= MAX_UNCONSUMED_BYTES);
  await setTimeout(100);
  expect([client.isRunning, trace.length < 1.5 * MAX_UNCONSUMED_BYTES]).toEqual([true, true]);
  release();
  await run;
  expect(trace.match(/^#/gm)!.length).toBeGreaterThanOrEqual((40 * 16_000) / 8);
});

it('refuses a bad request, a bad control and too much input, and goes on', async () => {
  const stimuli = [{ kind: 'pin', pin: 16, level: 1, atMs: 9000 }] as const;
  await expect(client.run(request('nop', { stimuli }))).rejects.toThrow(/no pin p16/);
  await expect(client.run(request('nop', { speed: 0 }))).rejects.toThrow(InputError);

  const notices: string[] = [];
  const run = client.run(request('nop', { speed: 1 }), {
    onNotice: ({ message }) => notices.push(message),
  });
  client.stimulate({ kind: 'adc', channel: 9, volts: 1 });
  const waiting = client.write('uart2', new Uint8Array(MAX_PENDING_INPUT_BYTES));
  await expect(client.write('uart2', new Uint8Array(1))).rejects.toThrow(InputError);
  await client.stop();
  await waiting;
  expect([(await run).reason, notices]).toEqual([
    'stopped',
    [expect.stringContaining('channel 9')],
  ]);
});

it('reports a worker that dies, and starts another for the next run', async () => {
  const scripts = ['throw new Error("out of luck")', 'process.exit(7)'];
  const doomed = new EmulatorClient(() => new Worker(scripts.shift()!, { eval: true }));
  for (const cause of ['out of luck', 'code 7']) {
    expect(await doomed.run(request('nop'))).toMatchObject({
      reason: 'crash',
      diagnostics: [{ severity: 'error', message: expect.stringContaining(cause) }],
    });
    await setImmediate();
  }
});

it('ends the run with the error of a listener that fails', async () => {
  const onTrace = () => Promise.reject(new Error('disk full'));
  await expect(client.run(request(SQUARE_WAVE), { onTrace })).rejects.toThrow('disk full');
  expect(client.isRunning).toBe(false);
});
