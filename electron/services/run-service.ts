import { SERIAL_LINES, type Snapshot, type Speed } from '../../shared/emulation.ts';
import { FlashImage } from '../../shared/firmware/flash-image.ts';
import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import type { run, RunState } from '../../shared/ipc/run.ts';
import type { BenchSettings } from '../../shared/settings/bench.ts';
import { EmulatorClient } from '../emulator/host/emulator-client.ts';
import { EmulatedLines } from '../terminals/emulated-lines.ts';
import type { BuiltFirmware } from '../toolchain/host/builder.ts';
import type { BuildFirmware } from './build-service.ts';
import type { Context } from './context.ts';
import { toFailure } from './gateway.ts';
import type { JoinNetwork } from './network-service.ts';
import { followSavedBench } from './saved-bench.ts';

const MAX_NOTICES = 200;
const STOPPED: RunState = { status: 'stopped', notices: [] };

export function createRunService(
  { workspace, onDispose }: Context,
  emit: Emit<typeof run>,
  buildFirmware: BuildFirmware,
  joinNetwork: JoinNetwork,
): Handlers<typeof run> & { lines: EmulatedLines } {
  const emulator = new EmulatorClient();
  const lines = new EmulatedLines((line, bytes) => emulator.write(line, bytes));
  let state = STOPPED;
  let speed: Speed = 1;
  const readBench = followSavedBench(workspace, (bench) => emulator.arrangeBench(bench));
  let snapshot: Snapshot | undefined;
  /** Aborted when a start that is still building is no longer wanted. */
  let starting = new AbortController();
  let lastRun: Promise<void> = Promise.resolve();

  const publishSnapshot = (next?: Snapshot): void => emit('snapshot', (snapshot = next));

  function publish(next: RunState): void {
    lines.setPowered(next.status === 'running' || next.status === 'paused');
    emit('changed', (state = next));
  }

  function forgetLastRun(): void {
    lines.forgetOutput();
    publishSnapshot(undefined);
  }

  async function emulate(
    { board, pins, words, debugInfo, externalPages, httpPort }: BuiltFirmware,
    bench?: BenchSettings,
  ): Promise<void> {
    const { request: network, listeners } = joinNetwork(emulator);
    try {
      const { reason, diagnostics, stats } = await emulator.run(
        {
          board,
          debugInfo,
          externalPages,
          image: new FlashImage(words),
          lines: SERIAL_LINES,
          speed,
          bench,
          network: { ...network, knownPorts: httpPort === undefined ? [] : [httpPort] },
        },
        {
          ...listeners,
          onStart: () => publish({ ...state, status: 'running', board, pins }),
          onOutput: (line, bytes) => lines.deliver(line, bytes),
          onSnapshot(next) {
            publishSnapshot(next);
            const status = next.paused ? 'paused' : 'running';
            if (status !== state.status) publish({ ...state, status });
          },
          onNotice(notice) {
            if (state.notices.length >= MAX_NOTICES) return;
            publish({ ...state, notices: [...state.notices, notice] });
          },
        },
      );
      publish({ ...STOPPED, notices: state.notices, end: { reason, diagnostics, stats } });
    } catch (error) {
      const { message, place } = toFailure(error);
      publish({ ...STOPPED, notices: [{ ...place, severity: 'error', message }] });
    }
  }

  /** Resolves to the signal that says whether something else has been asked for since. */
  async function stop(): Promise<AbortSignal> {
    starting.abort();
    const { signal } = (starting = new AbortController());
    await emulator.stop();
    await lastRun;
    if (!signal.aborted && state.status === 'starting') publish(STOPPED);
    return signal;
  }

  workspace.on('switched', async () => {
    if ((await stop()).aborted) return;
    forgetLastRun();
    publish(STOPPED);
  });
  onDispose(() => emulator.dispose());

  return {
    state: () => ({ state, snapshot }),

    async start() {
      workspace.requireDirectory();
      const signal = await stop();
      if (signal.aborted) return;
      forgetLastRun();
      publish({ ...STOPPED, status: 'starting' });
      emulator.warmUp();
      const result = await buildFirmware(signal);
      const bench = await readBench();
      if (signal.aborted) return;
      if (result.status === 'built') lastRun = emulate(result.firmware, bench);
      else publish(STOPPED);
    },

    pause: () => emulator.pause(),
    resume: () => emulator.resume(),
    reset: () => emulator.reset(),
    stop: async () => void (await stop()),
    speed: () => speed,
    setSpeed(wanted) {
      emulator.setSpeed((speed = wanted));
      emit('speedChanged', speed);
    },
    operatePart: (operation) => emulator.stimulate({ kind: 'part', ...operation }),
    lines,
  };
}
