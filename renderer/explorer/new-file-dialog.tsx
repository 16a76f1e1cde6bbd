import { useState, type ReactNode } from 'react';
import { api } from '../host/api.ts';
import { Button, Dialog, TextField } from '../kit/index.ts';

export function NewFileDialog({ close }: { close(path?: string): void }): ReactNode {
  const [typed, setTyped] = useState('');
  const path = typed.trim().replaceAll('\\', '/');

  async function create(): Promise<void> {
    await api.files.create({ path });
    close(path);
  }

  return (
    <Dialog
      title="New file"
      onCancel={close}
      onSubmit={create}
      buttons={
        <>
          <Button onPress={() => close()}>Cancel</Button>
          <Button type="submit" variant="primary" isDisabled={path === ''}>
            Create
          </Button>
        </>
      }
    >
      <TextField
        label="Name"
        placeholder="sensor.c"
        description="Every .c and .s file is built. A name like drivers/sensor.c makes the folder too."
        autoFocus
        value={typed}
        onChange={setTyped}
      />
    </Dialog>
  );
}
