import { BOARD_TITLES, type BoardId } from '../../../shared/boards/board-id.ts';
import { describeProblem } from '../../../shared/setting-fields.ts';
import { newConflicts } from '../../../shared/settings/conflicts.ts';
import { describeBoardChange } from '../../../shared/settings/pin-notes.ts';
import { ask } from '../../ui/ask.tsx';
import { useProject } from '../../workspace/project/project-store.ts';

/** Lists what the other board does to the project, if anything. False if the user backs out. */
export async function confirmBoardChange(board: BoardId): Promise<boolean> {
  const settings = useProject.getState().project?.settings;
  if (!settings) return true;
  const effects = [
    ...describeBoardChange(settings, board),
    ...newConflicts(settings, { ...settings, board }).map(describeProblem),
  ];
  if (effects.length === 0) return true;
  const text = [
    ...effects.map((effect) => `• ${effect}.`),
    '',
    'Nothing is removed. Pins and parts that do not fit have no effect until you change back.',
  ].join('\n');
  return !!(await ask(`Change to the ${BOARD_TITLES[board]}?`, text, ['Change board']));
}
