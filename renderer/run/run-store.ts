import type { Snapshot } from '../../shared/emulation.ts';
import type { RunState } from '../../shared/ipc/run.ts';
import { createStore } from '../state/create-store.ts';

export const useRun = createStore<RunState>({ status: 'stopped', notices: [] });

/** Apart from the rest, as it changes thirty times a second. */
export const useSnapshot = createStore<{ snapshot?: Snapshot }>({});

export function isPowered({ status } = useRun.getState()): boolean {
  return status === 'running' || status === 'paused';
}
