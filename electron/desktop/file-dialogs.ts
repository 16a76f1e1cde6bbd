import { dirname, join } from 'node:path';
import { type BrowserWindow, dialog } from 'electron';

// Electron remembers no folder: a dialog that is given none starts in Downloads, every time.

export async function pickFolder(
  window: BrowserWindow,
  title: string,
  startFolder: string,
  extension?: string,
): Promise<string | undefined> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title,
    defaultPath: startFolder,
    properties: extension ? ['openFile'] : ['openDirectory', 'createDirectory'],
    filters: extension ? [{ name: `.${extension} files`, extensions: [extension] }] : [],
  });
  return canceled ? undefined : filePaths[0];
}

/**
 * The page exports traces and captures as downloads. Their dialog starts where the last one went,
 * or else in the project. Electron shows nothing of a download, so a failure is reported here.
 */
export function handleExports(
  window: BrowserWindow,
  projectDirectory: () => string | undefined,
): void {
  let lastFolder: string | undefined;
  window.webContents.session.on('will-download', (_event, item) => {
    const folder = lastFolder ?? projectDirectory();
    if (folder) item.setSaveDialogOptions({ defaultPath: join(folder, item.getFilename()) });
    item.once('done', (_done, state) => {
      if (state === 'completed') lastFolder = dirname(item.getSavePath());
      if (state !== 'interrupted' || window.isDestroyed()) return;
      void dialog.showMessageBox(window, {
        type: 'error',
        message: `${item.getSavePath() || item.getFilename()} could not be saved.`,
        detail: 'Check that the folder can be written, and that its disk has room.',
      });
    });
  });
}
