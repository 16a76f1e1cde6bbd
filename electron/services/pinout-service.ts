import { isDeepStrictEqual } from 'node:util';
import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import type { pinout, PlanHistory } from '../../shared/ipc/pinout.ts';
import { withAssignments } from '../../shared/pinout/edit-plan.ts';
import type { SettingChanges } from '../../shared/settings/settings-text.ts';
import type { Settings } from '../../shared/settings/settings.ts';
import { createTaskQueue } from '../../shared/task-queue.ts';
import { pinPlanSources } from '../project/generated/pin-plan-source.ts';
import { editPins } from '../project/pin-plan.ts';
import { changeSettings } from '../project/project.ts';
import type { Context } from './context.ts';
import { openConfined } from './outward-links.ts';
import type { WriteSettings } from './project-service.ts';

const MAX_UNDO_STEPS = 200;

interface Step {
  before: Settings;
  after: Settings;
}

/** Takes back only what the step changed, so that edits made elsewhere since then stay. */
function takeBack(settings: Settings, { before, after }: Step): SettingChanges {
  const changed = Object.keys({ ...before.pins, ...after.pins })
    .filter((pin) => !isDeepStrictEqual(before.pins[pin], after.pins[pin]))
    .map((pin) => [pin, before.pins[pin] ?? {}]);
  const pins = withAssignments(settings.pins, Object.fromEntries(changed));
  const { ports } = before.uart;
  const isOurs = ports !== after.uart.ports && settings.uart.ports === after.uart.ports;
  return isOurs ? { pins, 'uart.ports': ports } : { pins };
}

export function createPinoutService(
  { workspace }: Context,
  emit: Emit<typeof pinout>,
  writeSettings: WriteSettings,
): Handlers<typeof pinout> {
  let steps: { undo: Step[]; redo: Step[] } = { undo: [], redo: [] };
  const enqueue = createTaskQueue();

  const history = (): PlanHistory => ({
    canUndo: steps.undo.length > 0,
    canRedo: steps.redo.length > 0,
  });

  /** One at a time, as each reads the plan that the last one wrote. */
  function change(work: (directory: string, own: typeof steps) => Promise<void>): Promise<void> {
    const directory = workspace.requireDirectory();
    const own = steps;
    return enqueue(async () => {
      await writeSettings(directory, () => work(directory, own));
      emit('historyChanged', history());
    });
  }

  const travel = (from: 'undo' | 'redo', to: 'undo' | 'redo'): Promise<void> =>
    change(async (directory, own) => {
      const step = own[from].at(-1);
      if (!step) return;
      await changeSettings(directory, (settings) => takeBack(settings, step));
      own[from].pop();
      own[to].push({ before: step.after, after: step.before });
    });

  workspace.on('switched', () => {
    steps = { undo: [], redo: [] };
    emit('historyChanged', history());
  });

  return {
    edit: (edits) =>
      change(async (directory, own) => {
        const { before, project } = await editPins(directory, edits);
        if (isDeepStrictEqual(before.pins, project.settings.pins)) return;
        own.undo = [...own.undo, { before, after: project.settings }].slice(-MAX_UNDO_STEPS);
        own.redo = [];
      }),
    undo: () => travel('undo', 'redo'),
    redo: () => travel('redo', 'undo'),
    history,
    sources: async () =>
      pinPlanSources((await openConfined(workspace.requireDirectory())).settings),
  };
}
