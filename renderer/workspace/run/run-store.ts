import { forMainBoard, MAIN_BOARD } from '../../../shared/boards/board-name.ts';
import type { BoardView } from '../../../shared/emulation.ts';
import type { RunState } from '../../../shared/ipc/run.ts';
import { createStore } from '../../platform/create-store.ts';
import type { Lifecycle } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';

export const useRun = createStore<RunState>({ status: 'stopped', notices: [] });

/** Apart from the rest, as it changes thirty times a second. */
export const useBoardView = createStore<{ view?: BoardView }>({});

export function isPowered({ status } = useRun.getState()): boolean {
  return status === 'running' || status === 'paused';
}

export const runLifecycle: Lifecycle = {
  start() {
    api.run.on(
      'view',
      forMainBoard((view) => useBoardView.setState({ view })),
    );
    api.run.on(
      'changed',
      forMainBoard((state) => useRun.setState(state, true)),
    );
  },
  async restore() {
    const { state, view } = await api.run.state({ boardName: MAIN_BOARD });
    useRun.setState(state, true);
    useBoardView.setState({ view });
  },
};
