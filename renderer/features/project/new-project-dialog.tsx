import { useState, type ReactNode } from 'react';
import { BOARD_IDS, BOARD_TITLES, type BoardId } from '../../../shared/boards/board-id.ts';
import { folderNameProblem } from '../../../shared/ipc/folder-name.ts';
import type { Example } from '../../../shared/project.ts';
import { api } from '../../platform/host/api.ts';
import { useAppInfo } from '../../platform/host/app-info.ts';
import { pickFolder } from '../../platform/host/folder-picker.tsx';
import { attempt } from '../../platform/messages-store.ts';
import { Button, Dialog, Select, TextField } from '../../ui/index.ts';

interface NewProjectDialogProps {
  examples: Example[];
  close(): void;
}

export function NewProjectDialog({ examples, close }: NewProjectDialogProps): ReactNode {
  const [name, setName] = useState<string>();
  const [parent, setParent] = useState(useAppInfo.getState().projectsDirectory);
  const [board, setBoard] = useState<BoardId>(BOARD_IDS[0]);
  const [exampleName, setExampleName] = useState<string>();
  const fitting = examples.filter(({ boards }) => boards.includes(board));
  const example = fitting.find((candidate) => candidate.name === exampleName) ?? fitting[0];

  async function create(): Promise<void> {
    if (name === undefined || folderNameProblem(name)) return setName(name ?? '');
    await api.project.create({ parent, name, board, example: example.name });
    close();
  }

  return (
    <Dialog
      title="New project"
      onCancel={close}
      onSubmit={create}
      buttons={
        <>
          <Button onPress={() => close()}>Cancel</Button>
          <Button type="submit" variant="primary">
            Create
          </Button>
        </>
      }
    >
      <TextField
        label="Name"
        placeholder="weather-station"
        autoFocus
        value={name ?? ''}
        onChange={setName}
        error={name === undefined ? undefined : folderNameProblem(name)}
      />
      <TextField
        label="Location"
        description="The project gets a folder of its own in here."
        isReadOnly
        value={parent}
        action={
          <Button onPress={() => attempt(() => pickFolder('Choose a location', setParent))}>
            Browse…
          </Button>
        }
      />
      <Select
        label="Board"
        options={BOARD_IDS.map((value) => ({ value, label: BOARD_TITLES[value] }))}
        value={board}
        onChange={setBoard}
      />
      <Select
        label="Start from"
        description={example.description}
        options={fitting.map((candidate) => ({ value: candidate.name, label: candidate.title }))}
        value={example.name}
        onChange={setExampleName}
      />
    </Dialog>
  );
}
