import type { PlanHistory } from '../../../shared/ipc/pinout.ts';
import type { PlanEdit } from '../../../shared/pinout/edit-plan.ts';
import { type PinPlan, type PlannedPin, plannedPins } from '../../../shared/pinout/plan.ts';
import { liveUse, type PinUse, plannedUse } from '../../../shared/pinout/routing.ts';
import type { Settings } from '../../../shared/settings/settings.ts';
import { createStore } from '../../platform/create-store.ts';
import { api } from '../../platform/host/api.ts';
import { describeError } from '../../ui/describe-error.ts';
import { confirmSettingsMigration } from '../../workspace/project/change-settings.ts';
import { isPowered, useRun, useBoardView } from '../../workspace/run/run-store.ts';

export type PinoutMode = 'drawing' | 'table' | 'code';

interface PinoutState extends PlanHistory {
  view: PinoutMode;
  selectedPin: string;
  /** The function for which the user is choosing a pin. */
  functionToPlace?: string;
  /** Why the last change was not made. It goes when the settings change. */
  editError?: string;
}

export const usePinout = createStore<PinoutState>({
  view: 'drawing',
  selectedPin: 'p2',
  canUndo: false,
  canRedo: false,
});

export async function changePlan(change: () => Promise<void>): Promise<void> {
  if (await confirmSettingsMigration({ pins: {} })) await change();
  usePinout.setState({ editError: undefined, functionToPlace: undefined });
}

export function applyPlanEdits(...edits: PlanEdit[]): void {
  changePlan(() => api.pinout.edit(edits)).catch((error: unknown) =>
    usePinout.setState({ editError: describeError(error) }),
  );
}

/** A click or Enter on a pin. */
export function choosePin(pin: string): void {
  const { functionToPlace } = usePinout.getState();
  usePinout.setState({ selectedPin: pin });
  if (functionToPlace) applyPlanEdits({ pin, function: functionToPlace });
}

export interface PinRow extends PlannedPin {
  planned: PinUse;
  /** While firmware for this board runs. */
  live?: PinUse;
}

/** The plan that the running firmware was built with. */
export function useRunningPlan(settings: Settings): PinPlan | undefined {
  return useRun((run) => (isPowered(run) && run.board === settings.board ? run.pins : undefined));
}

export function usePinRows(settings: Settings): PinRow[] {
  const { board, pins } = settings;
  const running = useRunningPlan(settings);
  // As text, so that only a change of routing redraws the page, and not every view of the board.
  const live = useBoardView(({ view }) => {
    if (!running || !view) return '[]';
    const uses = plannedPins(board, running).map((planned) => {
      const state = view.pins.find(({ pin }) => pin === planned.pin.number);
      return state && liveUse(planned, running, state);
    });
    return JSON.stringify(uses);
  });
  const uses: (PinUse | null)[] = JSON.parse(live);
  return plannedPins(board, pins).map((planned, index) => ({
    ...planned,
    planned: plannedUse(planned, pins),
    live: uses[index] ?? undefined,
  }));
}
