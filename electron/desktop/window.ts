import { BrowserWindow, dialog } from 'electron';
import { bundlePath } from '../installation.ts';

function confirmLosingEdits(window: BrowserWindow): boolean {
  const choice = dialog.showMessageBoxSync(window, {
    type: 'warning',
    message: 'Some files have unsaved edits.',
    buttons: ['Keep editing', 'Discard the edits'],
    defaultId: 0,
    cancelId: 0,
  });
  return choice === 1;
}

/** The editor's context menu needs the clipboard; nothing needs anything else. */
function isPermitted(permission: string, { isMainFrame }: { isMainFrame: boolean }): boolean {
  return isMainFrame && permission.startsWith('clipboard-');
}

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1360,
    height: 840,
    minWidth: 960,
    minHeight: 600,
    show: false,
    webPreferences: {
      preload: bundlePath('preload'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      // Chromium would download dictionaries for it.
      spellcheck: false,
    },
  });
  const { webContents } = window;
  window.once('ready-to-show', () => window.show());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.on('will-attach-webview', (event) => event.preventDefault());
  webContents.session.setPermissionRequestHandler((_contents, permission, decide, details) =>
    decide(isPermitted(permission, details)),
  );
  webContents.session.setPermissionCheckHandler((_contents, permission, _origin, details) =>
    isPermitted(permission, details),
  );
  // Here preventDefault overrules the page's objection, and so lets the window close.
  webContents.on('will-prevent-unload', (event) => {
    if (confirmLosingEdits(window)) event.preventDefault();
  });
  return window;
}

export async function pickFolder(
  window: BrowserWindow,
  title: string,
): Promise<string | undefined> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title,
    properties: ['openDirectory', 'createDirectory'],
  });
  return canceled ? undefined : filePaths[0];
}
