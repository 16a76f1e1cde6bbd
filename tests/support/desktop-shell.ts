import { EventEmitter } from 'node:events';
import { expect, onTestFinished, vi } from 'vitest';
import { DESKTOP_BRIDGE } from '../../shared/ipc/messages.ts';
import { temporaryFolder } from './folders.ts';

/** Runs the real shell and services against the few members of Electron that they use. */
export async function startShell(args: string[], hasLock = true) {
  const session = Object.assign(new EventEmitter(), {
    webRequest: { onBeforeRequest: vi.fn() },
    setPermissionRequestHandler: vi.fn(),
    setPermissionCheckHandler: vi.fn(),
    setSpellCheckerLanguages: vi.fn(),
    setSpellCheckerEnabled: vi.fn(),
  });
  const webContents = Object.assign(new EventEmitter(), {
    session,
    ipc: new EventEmitter(),
    mainFrame: { url: '' },
    isDestroyed: () => false,
    send: vi.fn(),
    setWindowOpenHandler: vi.fn(),
    undo: vi.fn(),
  });
  const windows = [];
  class BrowserWindow extends EventEmitter {
    webContents = webContents;
    show = vi.fn();
    isDestroyed = () => false;
    isMinimized = () => false;
    loadURL = async (url) => (webContents.mainFrame.url = url);
    constructor(readonly options) {
      super();
      windows.push(this);
    }
  }
  const app = Object.assign(new EventEmitter(), {
    commandLine: { appendSwitch: vi.fn(), hasSwitch: () => false },
    requestSingleInstanceLock: vi.fn(() => hasLock),
    whenReady: async () => undefined,
    enableSandbox: vi.fn(),
    quit: vi.fn(),
    exit: vi.fn(),
  });
  const dialog = { showMessageBox: vi.fn(), showOpenDialog: vi.fn() };
  const protocol = { registerSchemesAsPrivileged: vi.fn(), handle: vi.fn() };
  const shell = { trashItem: vi.fn(async () => undefined) };
  const menus = { bar: [], popups: [] };
  const Menu = {
    buildFromTemplate: (items) => ({ items, popup: () => menus.popups.push(items) }),
    setApplicationMenu: ({ items }) => (menus.bar = items),
  };
  vi.resetModules();
  vi.doMock('electron', () => ({ app, BrowserWindow, dialog, Menu, protocol, shell }));
  vi.stubEnv('FLYPORT_HOME', temporaryFolder());
  process.argv = ['flyport-ide', '--some-switch', ...args];
  await import('../../electron/desktop/main.ts');

  const until = (check) => vi.waitFor(check, { timeout: 60_000 });
  if (hasLock) {
    await until(() => expect(webContents.mainFrame.url).not.toBe(''));
    onTestFinished(async () => {
      app.emit('will-quit', { preventDefault: vi.fn() });
      await until(() => expect(app.exit).toHaveBeenCalledWith());
    });
  }
  let id = 0;
  async function ask(service, call, input?) {
    const [receive] = webContents.ipc.listeners(DESKTOP_BRIDGE);
    await receive({ senderFrame: webContents.mainFrame }, { id: ++id, service, call, input });
    return webContents.send.mock.calls.find(([, message]) => message.id === id)![1];
  }
  return { app, dialog, menus, protocol, session, shell, webContents, windows, ask, until };
}
