import type { BoardView } from '../../../shared/emulation.ts';
import type { RunState } from '../../../shared/ipc/run.ts';
import { createStore } from '../../platform/create-store.ts';

export const useRun = createStore<RunState>({ status: 'stopped', notices: [] });

/** Apart from the rest, as it changes thirty times a second. */
export const useBoardView = createStore<{ view?: BoardView }>({});

export function isPowered({ status } = useRun.getState()): boolean {
  return status === 'running' || status === 'paused';
}
