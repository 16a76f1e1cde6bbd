import type { BoardId } from '../../shared/boards/board-id.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { misfits } from '../../shared/pinout/plan.ts';
import type { Project } from '../../shared/project.ts';
import { describeProblem } from '../../shared/setting-fields.ts';
import { settingsConflicts } from '../../shared/settings/conflicts.ts';

/** What a build for `board` says about the settings. Some warnings of the file are errors here. */
export function diagnoseSettings({ settings, warnings }: Project, board: BoardId): Diagnostic[] {
  const ownConflicts = settingsConflicts(settings).map(describeProblem);
  const conflicts = settingsConflicts({ ...settings, board }).map((conflict): Diagnostic => {
    const message = describeProblem(conflict);
    const placed = warnings.find((warning) => warning.message === message);
    return { ...placed, severity: conflict.stopsBuild ? 'error' : 'warning', message };
  });
  const unfitPins = board === settings.board ? [] : misfits(board, settings.pins);
  return [
    ...warnings.filter(({ message }) => !ownConflicts.includes(message)),
    ...unfitPins.map(({ message }): Diagnostic => ({ severity: 'warning', message })),
    ...conflicts,
  ];
}
