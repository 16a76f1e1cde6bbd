import { FileArchive, FolderInput } from 'lucide-react';
import type { ReactNode } from 'react';
import { groupLeftOut, LIBRARY_FOLDER, type LibraryImport } from '../../../shared/project.ts';
import type { Command } from '../../platform/commands/command.ts';
import { api } from '../../platform/host/api.ts';
import { pickFolder } from '../../platform/host/folder-picker.tsx';
import { ask } from '../../ui/ask.tsx';
import { Button, Dialog, Notice, showDialog } from '../../ui/index.ts';
import { syncWithDisk, saveDocuments } from '../../workspace/documents/documents-store.ts';
import { isProjectOpen } from '../../workspace/project/project-store.ts';
import { PathList } from './path-list.tsx';

type Imported = Extract<LibraryImport, { status: 'imported' }>;

function ImportedDialog({ result, close }: { result: Imported; close(): void }): ReactNode {
  const { written, kept, leftOut, backup } = result;
  return (
    <Dialog
      title={
        written.length > 0 ? 'The library is imported' : 'The project has this library already'
      }
      onCancel={close}
      onSubmit={close}
      buttons={
        <Button type="submit" variant="primary" autoFocus>
          Done
        </Button>
      }
    >
      <PathList title="Added, and part of the next build" paths={written} />
      <PathList title="Already in the project, and kept" paths={kept} />
      {groupLeftOut(leftOut).map(([reason, paths]) => (
        <PathList key={reason} title={`Left out, as ${reason}`} paths={paths} />
      ))}
      {backup && <Notice tone="note">The replaced files are in {backup}.</Notice>}
    </Dialog>
  );
}

async function importFrom(source: string, replace = false): Promise<Imported | undefined> {
  const result = await api.library.import({ source, replace });
  if (result.status === 'imported') return result;
  const text = `The project has other versions of ${result.conflicts.join(', ')}. They will be moved to the build folder.`;
  const answer = await ask(`Replace files in ${LIBRARY_FOLDER}?`, text, ['Replace']);
  return answer && importFrom(source, true);
}

async function pickAndImport(extension?: 'zip'): Promise<void> {
  if (!(await saveDocuments())) return;
  const picked: { result?: Imported } = {};
  await pickFolder(
    'Import a library',
    async (source) => (picked.result = await importFrom(source)),
    extension,
  );
  const { result } = picked;
  if (!result) return;
  await syncWithDisk();
  await showDialog((close) => <ImportedDialog result={result} close={() => close()} />);
}

export const importFolderCommand: Command = {
  id: 'library.importFolder',
  title: 'Import a library from a folder…',
  menu: 'Project',
  icon: FolderInput,
  isEnabled: isProjectOpen,
  run: () => pickAndImport(),
};

export const importZipCommand: Command = {
  id: 'library.importZip',
  title: 'Import a library from a zip file…',
  menu: 'Project',
  icon: FileArchive,
  isEnabled: isProjectOpen,
  run: () => pickAndImport('zip'),
};
