import { descriptorOf, savedValueOf } from '../../shared/bench/part.ts';
import { boardProblem } from '../../shared/bench/wiring.ts';
import { ofMainBoard } from '../../shared/boards/board-name.ts';
import { SERIAL_LINES, type BoardView, type Speed } from '../../shared/emulation.ts';
import { FlashImage } from '../../shared/firmware/flash-image.ts';
import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import type { run, RunState } from '../../shared/ipc/run.ts';
import type { BuiltFirmware } from '../builder/builder.ts';
import { EmulatorClient } from '../emulator/host/emulator-client.ts';
import { EmulatedLines } from '../terminals/emulated-lines.ts';
import type { BenchSource } from './bench-service.ts';
import type { BuildFirmware } from './build-service.ts';
import type { Context } from './context.ts';
import { toFailure } from './gateway.ts';
import type { JoinNetwork } from './network-service.ts';

const MAX_NOTICES = 200;
const STOPPED: RunState = { status: 'stopped', notices: [] };

export function createRunService(
  { workspace, onDispose }: Context,
  emit: Emit<typeof run>,
  buildFirmware: BuildFirmware,
  joinNetwork: JoinNetwork,
  benchSource: BenchSource,
): Handlers<typeof run> & { lines: EmulatedLines } {
  const emulator = new EmulatorClient();
  const lines = new EmulatedLines((line, bytes) => emulator.write(line, bytes));
  let state = STOPPED;
  let speed: Speed = 1;
  let view: BoardView | undefined;
  /** Aborted when a start that is still building is no longer wanted. */
  let starting = new AbortController();
  let lastRun: Promise<void> = Promise.resolve();

  const publishView = (next?: BoardView): void => emit('view', ofMainBoard((view = next)));

  function publish(next: RunState): void {
    lines.setPowered(next.status === 'running' || next.status === 'paused');
    emit('changed', ofMainBoard((state = next)));
  }

  function forgetLastRun(): void {
    lines.forgetOutput();
    publishView(undefined);
  }

  /** A button's position is not saved in the settings, so it is sent to the board separately. */
  function followBench(): void {
    const bench = benchSource.current();
    if (!bench || !state.board) return;
    const { settings, controls } = bench;
    emulator.arrangeBench(settings);
    for (const part of settings.parts) {
      const isButton = descriptorOf(part.kind).range && savedValueOf(part) === undefined;
      if (!isButton || boardProblem(part, state.board)) continue;
      emulator.stimulate({ kind: 'part', id: part.id, value: controls.values[part.id] });
    }
  }

  async function emulate({
    board,
    pins,
    words,
    debugInfo,
    externalPages,
    httpPort,
  }: BuiltFirmware): Promise<void> {
    const { request: network, listeners, leave } = joinNetwork(emulator);
    try {
      const { reason, diagnostics, stats } = await emulator.run(
        {
          board,
          debugInfo,
          externalPages,
          httpPort,
          image: new FlashImage(words),
          lines: SERIAL_LINES,
          speed,
          bench: benchSource.current()?.settings,
          network,
        },
        {
          ...listeners,
          onStart() {
            publish({ ...state, status: 'running', board, pins, httpPort });
            followBench();
          },
          onOutput: (line, bytes) => lines.deliver(line, bytes),
          onView(next) {
            publishView(next);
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
    } finally {
      leave();
    }
  }

  /** The returned signal is aborted if another start or stop has been requested since. */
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
  // A trap or a warning of the last run says nothing about another program.
  workspace.on('rebuilt', () => state.status === 'stopped' && publish(STOPPED));
  benchSource.onChange(followBench);
  onDispose(() => emulator.dispose());

  return {
    state: () => ({ state, view }),

    async start() {
      workspace.requireDirectory();
      const signal = await stop();
      if (signal.aborted) return;
      forgetLastRun();
      publish({ ...STOPPED, status: 'starting' });
      emulator.warmUp();
      const result = await buildFirmware(signal);
      await benchSource.current()?.refresh();
      if (signal.aborted) return;
      if (result.status === 'built') lastRun = emulate(result.firmware);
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
    lines,
  };
}
