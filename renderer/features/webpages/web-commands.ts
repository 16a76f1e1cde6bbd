import { Download, ExternalLink, FolderInput, Globe, Upload } from 'lucide-react';
import { InputError } from '../../../shared/diagnostic.ts';
import type { ImportResult } from '../../../shared/ipc/web.ts';
import { IMAGE_FILE, PAGES_FOLDER } from '../../../shared/web-pages.ts';
import type { Command } from '../../platform/commands/command.ts';
import { api } from '../../platform/host/api.ts';
import { pickFolder } from '../../platform/host/folder-picker.tsx';
import { saveFile } from '../../platform/host/save-file.ts';
import { ask } from '../../ui/ask.tsx';
import { pluralise } from '../../ui/wording.ts';
import { syncWithDisk, saveDocuments } from '../../workspace/documents/documents-store.ts';
import { isProjectOpen } from '../../workspace/project/project-store.ts';
import { openInBrowser } from '../../workspace/run/open-in-browser.ts';
import { revealPlace } from '../../workspace/tabs/open-file.ts';
import { openTool } from '../../workspace/tabs/tabs-store.ts';
import { readDroppedFolder } from './dropped-folder.ts';
import { showUploadDialog } from './upload-dialog.tsx';
import { servingPort, useWeb, WEB_TOOL } from './web-store.ts';

async function mayReplacePages(): Promise<boolean> {
  if (!(await saveDocuments())) return false;
  const site = await api.web.site().catch(() => undefined);
  if (site?.origin?.kind !== 'folder' || site.files.length === 0) return true;
  const text = `The ${pluralise(site.files.length, 'file')} now in ${site.origin.path} will be moved to the build folder.`;
  return (await ask("Replace the project's pages?", text, ['Replace'])) !== undefined;
}

async function showImported(importing: Promise<ImportResult>): Promise<void> {
  // An earlier success must not stand beside this import's failure.
  useWeb.setState({ outcome: undefined });
  const { fileCount, backup, diagnostics } = await importing;
  const earlier = backup ? ` The earlier pages are in ${backup}.` : '';
  const text = `Imported ${pluralise(fileCount, 'file')}.${earlier}`;
  useWeb.setState({ section: 'site', outcome: { text, diagnostics } });
  openTool(WEB_TOOL);
}

export async function importDropped(folder?: FileSystemDirectoryEntry): Promise<void> {
  if (!folder) throw new InputError('Drop one folder, with all the pages in it.');
  const pages = await readDroppedFolder(folder);
  if (await mayReplacePages()) await showImported(api.web.importDropped(pages));
}

export async function addCallbacks(): Promise<void> {
  if (!(await saveDocuments())) return;
  const place = await api.web.addCallbacks();
  await syncWithDisk();
  await revealPlace(place);
}

export async function recoverPagesFromImage(): Promise<void> {
  const text = `Recovered ${pluralise(await api.web.recover(), 'file')} to ${PAGES_FOLDER}.`;
  useWeb.setState({ outcome: { text } });
}

export const importCommand: Command = {
  id: 'web.import',
  title: 'Import a folder of web pages',
  menu: 'Project',
  icon: FolderInput,
  isEnabled: isProjectOpen,
  run: () =>
    pickFolder('Import web pages', async (directory) => {
      if (await mayReplacePages()) await showImported(api.web.importFolder({ directory }));
    }),
};

export const saveImageCommand: Command = {
  id: 'web.saveImage',
  title: `Save the web pages as ${IMAGE_FILE}`,
  menu: 'Project',
  icon: Download,
  isEnabled: isProjectOpen,
  async run() {
    if (await saveDocuments()) saveFile(IMAGE_FILE, new Uint8Array(await api.web.image()));
  },
};

export const uploadCommand: Command = {
  id: 'web.upload',
  title: 'Upload the web pages to a board',
  menu: 'Project',
  icon: Upload,
  isEnabled: isProjectOpen,
  async run() {
    if (await saveDocuments()) await showUploadDialog();
  },
};

export const previewCommand: Command = {
  id: 'web.preview',
  title: 'Preview the web pages',
  menu: 'View',
  icon: Globe,
  isEnabled: isProjectOpen,
  run() {
    useWeb.setState({ section: 'preview' });
    openTool(WEB_TOOL);
  },
};

export const browseCommand: Command = {
  id: 'web.browse',
  title: "Open the board's pages in your browser",
  menu: 'Project',
  icon: ExternalLink,
  isEnabled: () => servingPort() !== undefined,
  run: () => openInBrowser(servingPort() ?? 0),
};
