import { Cpu } from 'lucide-react';
import type { ReactNode } from 'react';
import { BOARD_IDS, BOARD_TITLES, type BoardId } from '../../../shared/boards/board-id.ts';
import { formatDiagnostic } from '../../../shared/diagnostic.ts';
import { SETTINGS_FILE } from '../../../shared/settings/settings.ts';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import { attempt } from '../../platform/messages-store.ts';
import { Button, Notice, Select } from '../../ui/index.ts';
import { changeSettings } from '../../workspace/project/change-settings.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { revealPlace } from '../../workspace/tabs/open-file.ts';
import { confirmBoardChange } from './confirm-board-change.ts';
import { closeProjectCommand } from './project-commands.tsx';

async function changeBoard(board: BoardId): Promise<void> {
  if (await confirmBoardChange(board)) await changeSettings({ board });
}

export function ProjectToolbar(): ReactNode {
  const board = useProject(({ project }) => project?.settings?.board);
  return (
    <>
      <CommandButton command={closeProjectCommand} />
      {board && (
        <Select
          label="Board"
          icon={Cpu}
          options={BOARD_IDS.map((value) => ({ value, label: BOARD_TITLES[value] }))}
          value={board}
          onChange={(chosen) => attempt(() => changeBoard(chosen))}
        />
      )}
    </>
  );
}

export function DamagedSettingsBanner(): ReactNode {
  const { project } = useProject();
  if (!project || project.settings) return null;
  const [problem] = project.diagnostics;
  const show = (): void =>
    attempt(() => revealPlace({ ...problem, file: problem.file ?? SETTINGS_FILE }));
  return (
    <Notice tone="error" actions={<Button onPress={show}>Show settings</Button>}>
      {formatDiagnostic(problem)}
    </Notice>
  );
}
