import { z } from 'zod';
import type { BoardId } from '../boards/board-id.ts';
import { boardInput, type OfBoard } from '../boards/board-name.ts';
import type { Diagnostic } from '../diagnostic.ts';
import { type RunEnd, type BoardView, type Speed } from '../emulation.ts';
import type { PinPlan } from '../pinout/plan.ts';
import { call, event, type ServiceContract } from './define.ts';

export interface RunState {
  /** `starting` covers the build. */
  status: 'stopped' | 'starting' | 'running' | 'paused';
  /** What the running firmware was built for. */
  board?: BoardId;
  pins?: PinPlan;
  /** Of its web server, if it has one. */
  httpPort?: number;
  notices: Diagnostic[];
  /** How the latest run ended, until the next begins. */
  end?: RunEnd;
}

/** The boards of a run share one clock, so starting, pausing, stopping and the speed name no board. */
export const run = {
  calls: {
    state: call(boardInput).returns<{ state: RunState; view?: BoardView }>(),
    /** Ends any run, builds the files on disk and, if that succeeds, powers the board. */
    start: call(z.void()),
    pause: call(z.void()),
    resume: call(z.void()),
    reset: call(boardInput),
    stop: call(z.void()),
    /** Holds for later runs too. */
    setSpeed: call(z.union([z.number().positive(), z.literal('unpaced')])),
    speed: call(z.void()).returns<Speed>(),
  },
  events: {
    changed: event<OfBoard<RunState>>(),
    view: event<OfBoard<BoardView | undefined>>(),
    speedChanged: event<Speed>(),
  },
} satisfies ServiceContract;
