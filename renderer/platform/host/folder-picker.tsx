import { ArrowUp, File, Folder, FolderOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import type { FolderListing, PickedExtension } from '../../../shared/ipc/folders.ts';
import { describeError } from '../../ui/describe-error.ts';
import { Button, Dialog, EmptyState, showDialog, TextField } from '../../ui/index.ts';
import { api } from './api.ts';
import { useAppInfo } from './app-info.ts';
import './folder-picker.css';

interface FolderPickerProps {
  title: string;
  start: FolderListing;
  extension: PickedExtension;
  accept(folder: string): unknown;
  close(): void;
}

function FolderPicker({ title, start, extension, accept, close }: FolderPickerProps): ReactNode {
  const [listing, setListing] = useState(start);
  const [typed, setTyped] = useState(start.path);
  const [error, setError] = useState<string>();

  async function enter(path: string): Promise<boolean> {
    setTyped(path);
    try {
      setListing(await api.folders.browse({ path, extension }));
      setError(undefined);
      return true;
    } catch (failure) {
      setError(describeError(failure));
      return false;
    }
  }

  async function choose(): Promise<void> {
    const isFile = extension !== undefined && typed.toLowerCase().endsWith(`.${extension}`);
    if (!isFile && (!(await enter(typed)) || extension)) return;
    await accept(await api.folders.confirm({ path: typed, extension }));
    close();
  }

  const isListedFile = (path: string): boolean => listing.files.some((file) => file.path === path);

  return (
    <Dialog
      title={title}
      onCancel={close}
      onSubmit={choose}
      buttons={
        <>
          <Button onPress={() => close()}>Cancel</Button>
          <Button type="submit" variant="primary" isDisabled={typed === ''}>
            {extension ? 'Open' : 'Choose this folder'}
          </Button>
        </>
      }
    >
      <TextField
        label={extension ? `Folder or .${extension} file` : 'Folder'}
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
        aria-label={extension ? 'Folders and files inside' : 'Folders inside'}
        items={[...listing.files, ...listing.folders]}
        onAction={(path) => (isListedFile(String(path)) ? setTyped : enter)(String(path))}
        renderEmptyState={() => <EmptyState icon={FolderOpen} title="No folders in here" />}
      >
        {({ name, path }) => (
          <ListBoxItem id={path} className="option" textValue={name}>
            {isListedFile(path) ? <File aria-hidden /> : <Folder aria-hidden />}
            <span className="truncated">{name}</span>
          </ListBoxItem>
        )}
      </ListBox>
    </Dialog>
  );
}

/**
 * Asks for a folder, or with `extension` for a file. The page's own dialog stays open if `accept`
 * throws, and says why.
 */
export async function pickFolder(
  title: string,
  accept: (folder: string) => unknown,
  extension?: PickedExtension,
): Promise<void> {
  if (useAppInfo.getState().isDesktop) {
    const folder = await api.folders.pick({ title, extension });
    if (folder) await accept(folder);
  } else {
    const start = await api.folders.browse({ extension });
    await showDialog((close) => <FolderPicker {...{ title, start, extension, accept, close }} />);
  }
}
