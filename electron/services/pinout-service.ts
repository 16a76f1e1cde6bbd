import { isDeepStrictEqual } from 'node:util';
import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import type { pinout, PlanHistory } from '../../shared/ipc/pinout.ts';
import { withAssignments } from '../../shared/pinout/edit-plan.ts';
import type { Settings } from '../../shared/settings/settings.ts';
import { takeTurns } from '../../shared/take-turns.ts';
import { pinPlanSources } from '../project/generated/pin-plan-source.ts';
import { editPins } from '../project/pin-plan.ts';
import { changeSettings, openProject } from '../project/project.ts';
import type { Context } from './context.ts';
import { confineSettings, openConfined } from './outward-links.ts';

const MAX_UNDO_STEPS = 200;

interface Step {
  before: Settings;
  after: Settings;
}

/** Takes back only what the step changed, so that edits made elsewhere since then stay. */
async function takeBack(directory: string, { before, after }: Step): Promise<void> {
  const { settings } = await openProject(directory);
  const changed = Object.keys({ ...before.pins, ...after.pins })
    .filter((pin) => !isDeepStrictEqual(before.pins[pin], after.pins[pin]))
    .map((pin) => [pin, before.pins[pin] ?? {}]);
  const pins = withAssignments(settings.pins, Object.fromEntries(changed));
  const { ports } = before.uart;
  const isOurs = ports !== after.uart.ports && settings.uart.ports === after.uart.ports;
  await changeSettings(directory, isOurs ? { pins, 'uart.ports': ports } : { pins });
}

export function createPinoutService(
  { workspace }: Context,
  emit: Emit<typeof pinout>,
  announceProject: () => Promise<void>,
): Handlers<typeof pinout> {
  let steps: { undo: Step[]; redo: Step[] } = { undo: [], redo: [] };
  const inTurn = takeTurns();

  const history = (): PlanHistory => ({
    canUndo: steps.undo.length > 0,
    canRedo: steps.redo.length > 0,
  });

  /** One at a time, as each reads the plan that the last one wrote. */
  function change(work: (directory: string, own: typeof steps) => Promise<void>): Promise<void> {
    const directory = workspace.requireDirectory();
    const own = steps;
    return inTurn(async () => {
      await confineSettings(directory);
      await work(directory, own);
      workspace.emit('written');
      emit('historyChanged', history());
      await announceProject();
    });
  }

  const travel = (from: 'undo' | 'redo', to: 'undo' | 'redo'): Promise<void> =>
    change(async (directory, own) => {
      const step = own[from].at(-1);
      if (!step) return;
      await takeBack(directory, step);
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
