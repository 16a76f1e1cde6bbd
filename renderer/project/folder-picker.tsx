import { ArrowUp, Folder, FolderOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import type { FolderListing } from '../../shared/ipc/folders.ts';
import { api } from '../host/api.ts';
import { useAppInfo } from '../host/app-info.ts';
import { Button, Dialog, EmptyState, showDialog, TextField } from '../kit/index.ts';
import { describeError } from '../messages/describe-error.ts';
import './folder-picker.css';

interface FolderPickerProps {
  title: string;
  start: FolderListing;
  accept(folder: string): unknown;
  close(): void;
}

function FolderPicker({ title, start, accept, close }: FolderPickerProps): ReactNode {
  const [listing, setListing] = useState(start);
  const [typed, setTyped] = useState(start.path);
  const [error, setError] = useState<string>();

  async function enter(path: string): Promise<boolean> {
    setTyped(path);
    try {
      setListing(await api.folders.browse({ path }));
      setError(undefined);
      return true;
    } catch (failure) {
      setError(describeError(failure));
      return false;
    }
  }

  async function choose(): Promise<void> {
    if (!(await enter(typed))) return;
    await accept(await api.folders.confirm({ path: typed }));
    close();
  }

  return (
    <Dialog
      title={title}
      onCancel={close}
      onSubmit={choose}
      buttons={
        <>
          <Button onPress={() => close()}>Cancel</Button>
          <Button type="submit" variant="primary" isDisabled={typed === ''}>
            Choose this folder
          </Button>
        </>
      }
    >
      <TextField
        label="Folder"
        autoFocus
        value={typed}
        onChange={setTyped}
        error={error}
        action={
          <Button
            icon={ArrowUp}
            isDisabled={!listing.parent}
            onPress={() => enter(listing.parent ?? listing.path)}
          >
            Up
          </Button>
        }
      />
      <ListBox
        className="option-list folder-list"
        aria-label="Folders inside"
        items={listing.folders}
        onAction={(path) => void enter(String(path))}
        renderEmptyState={() => <EmptyState icon={FolderOpen} title="No folders in here" />}
      >
        {({ name, path }) => (
          <ListBoxItem id={path} className="option" textValue={name}>
            <Folder aria-hidden />
            <span className="truncated">{name}</span>
          </ListBoxItem>
        )}
      </ListBox>
    </Dialog>
  );
}

/** Asks for a folder. The page's own dialog stays open if `accept` throws, and says why. */
export async function pickFolder(
  title: string,
  accept: (folder: string) => unknown,
): Promise<void> {
  if (useAppInfo.getState().isDesktop) {
    const folder = await api.folders.pick({ title });
    if (folder) await accept(folder);
  } else {
    const start = await api.folders.browse({});
    await showDialog((close) => <FolderPicker {...{ title, start, accept, close }} />);
  }
}
