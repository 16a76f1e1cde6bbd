import { BrowserWindow, dialog } from 'electron';
import { bundlePath } from '../installation.ts';
import { PAGE_URL } from './session-rules.ts';

function confirmClosing(window: BrowserWindow): boolean {
  const choice = dialog.showMessageBoxSync(window, {
    type: 'warning',
    message: 'Some files have unsaved edits.',
    detail: 'They will be offered back when you next open this project.',
    buttons: ['Keep editing', 'Close without saving'],
    defaultId: 0,
    cancelId: 0,
  });
  return choice === 1;
}

/** Not the synchronous box, behind which a flash would stand still. */
async function confirmReload(window: BrowserWindow, reason: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: `The window has stopped working (${reason}).`,
    buttons: ['Reload', 'Quit'],
    cancelId: 1,
  });
  return response === 0;
}

export function bringToFront(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.show();
}

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    // Electron keeps the place, size and mode under this name, and fits them to today's displays.
    name: 'main',
    windowStatePersistence: true,
    title: 'Flyport IDE',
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
      spellcheck: false,
    },
  });
  const { webContents } = window;
  window.once('ready-to-show', () => window.show());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => {
    if (event.url !== PAGE_URL) event.preventDefault();
  });
  webContents.on('will-attach-webview', (event) => event.preventDefault());
  // The services hold the state, so a new page carries on where the lost one was.
  webContents.on('render-process-gone', async (_event, { reason }) => {
    if (reason !== 'clean-exit' && (await confirmReload(window, reason))) webContents.reload();
    else window.destroy();
  });
  // Here preventDefault overrules the page's objection, and so lets the window close.
  webContents.on('will-prevent-unload', (event) => {
    if (confirmClosing(window)) event.preventDefault();
  });
  return window;
}
