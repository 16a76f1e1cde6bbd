import { EventEmitter } from 'node:events';
import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DESKTOP_BRIDGE } from '../../shared/ipc/messages.ts';
import { temporaryFolder } from '../../tests/support/folders.ts';

/** Runs the real shell and services against the few members of Electron that they use. */
async function startShell(args: string[], hasLock = true) {
  const session = {
    webRequest: { onBeforeRequest: vi.fn() },
    setPermissionRequestHandler: vi.fn(),
    setPermissionCheckHandler: vi.fn(),
    setSpellCheckerLanguages: vi.fn(),
    setSpellCheckerEnabled: vi.fn(),
  };
  const webContents = Object.assign(new EventEmitter(), {
    session,
    ipc: new EventEmitter(),
    mainFrame: { url: '' },
    isDestroyed: () => false,
    send: vi.fn(),
    setWindowOpenHandler: vi.fn(),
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
  const dialog = { showMessageBox: vi.fn() };
  const protocol = { registerSchemesAsPrivileged: vi.fn(), handle: vi.fn() };
  const shell = { trashItem: vi.fn(async () => undefined) };
  const Menu = { buildFromTemplate: vi.fn(), setApplicationMenu: vi.fn() };
  vi.resetModules();
  vi.doMock('electron', () => ({ app, BrowserWindow, dialog, Menu, protocol, shell }));
  vi.stubEnv('FLYPORT_HOME', temporaryFolder());
  process.argv = ['flyport-ide', '--some-switch', ...args];
  await import('./main.ts');

  const until = (check) => vi.waitFor(check, { timeout: 60_000 });
  if (hasLock) {
    await until(() => expect(webContents.mainFrame.url).not.toBe(''));
    onTestFinished(async () => {
      app.emit('will-quit', { preventDefault: vi.fn() });
      await until(() => expect(app.exit).toHaveBeenCalledWith());
    });
  }
  let id = 0;
  async function ask(part, call, input?) {
    const [receive] = webContents.ipc.listeners(DESKTOP_BRIDGE);
    await receive({ senderFrame: webContents.mainFrame }, { id: ++id, part, call, input });
    return webContents.send.mock.calls.find(([, message]) => message.id === id)![1];
  }
  return { app, dialog, protocol, session, shell, webContents, windows, ask, until };
}

const project = () => temporaryFolder({ 'taskFlyport.c': '' });

test('a second start hands over its project, as a whole path, and opens no window', async () => {
  const directory = project();
  vi.spyOn(process, 'cwd').mockReturnValue(dirname(directory));
  onTestFinished(() => void vi.restoreAllMocks());
  const { app, windows } = await startShell([basename(directory)], false);
  expect(app.requestSingleInstanceLock).toHaveBeenCalledWith({ path: directory });
  expect(app.quit).toHaveBeenCalled();
  expect(windows).toEqual([]);
});

test('the first opens its argument, and offers the page what later ones bring', async () => {
  const [first, second] = [project(), project()];
  const { app, webContents, windows, ask, until } = await startShell([first]);
  expect((await ask('project', 'current')).result.directory).toBe(first);
  expect(await ask('project', 'open', { directory: second })).not.toHaveProperty('result');

  app.emit('second-instance', {}, [], '', { path: join(second, 'taskFlyport.c') });
  const offer = { part: 'app', event: 'projectOffered', payload: second };
  await until(() => expect(webContents.send).toHaveBeenCalledWith(DESKTOP_BRIDGE, offer));
  expect(windows[0].show).toHaveBeenCalled();
  await ask('project', 'open', { directory: second });
  expect((await ask('project', 'current')).result.directory).toBe(second);
});

test("a deleted file goes to the system's trash, or to ours where that fails", async () => {
  const directory = project();
  const { shell, ask } = await startShell([directory]);
  const remove = async () => (await ask('files', 'remove', { path: 'taskFlyport.c' })).result;
  expect(await remove()).toEqual({ canRestore: false });
  expect(shell.trashItem).toHaveBeenCalledWith(join(realpathSync(directory), 'taskFlyport.c'));
  shell.trashItem.mockRejectedValue(new Error('Failed to move item to trash'));
  expect(await remove()).toEqual({ canRestore: true });
});

test('shortcuts are taken from a frame that has the keyboard, and other keys are not', async () => {
  const { webContents, ask } = await startShell([]);
  const pause = { id: 'pause', title: '', menu: 'Project', shortcut: 'F6', isEnabled: true };
  await ask('app', 'setMenu', [pause]);
  await ask('app', 'setMenu', [
    { ...pause, isEnabled: false },
    { ...pause, id: 'resume' },
  ]);
  function press(key, focusedFrame) {
    const event = { preventDefault: vi.fn() };
    const modifiers = { control: false, meta: false, alt: false, shift: false };
    Object.assign(webContents, { focusedFrame }).send.mockClear();
    webContents.emit('before-input-event', event, {
      type: 'keyDown',
      key,
      code: key,
      ...modifiers,
    });
    const commands = webContents.send.mock.calls.map(([, { payload }]) => payload);
    return { commands, isTaken: event.preventDefault.mock.calls.length > 0 };
  }
  const frame = { parent: webContents.mainFrame };
  expect(press('F6', frame)).toEqual({ commands: ['resume'], isTaken: true });
  expect(press('a', frame)).toEqual({ commands: [], isTaken: false });
  expect(press('F6', webContents.mainFrame)).toEqual({ commands: [], isTaken: false });
});

test('a folder that is no project is reported, and the window opens, confined', async () => {
  const { app, dialog, protocol, session, webContents, windows } = await startShell([
    temporaryFolder(),
  ]);
  expect(dialog.showMessageBox.mock.calls[0][0].detail).toContain('not a Flyport project');
  expect(windows[0].options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
  app.emit('session-created', session);
  expect(session.setSpellCheckerLanguages).toHaveBeenCalledWith([]);

  const { headers } = await protocol.handle.mock.calls[0][1]({ url: 'flyport://ide/' });
  const preview = /frame-src ([^;]+)/.exec(headers.get('content-security-policy'))![1];
  const own = ['flyport://ide/assets/a.js', `${preview}/index.htm`];
  const others = ['https://site.example/', `${preview}0/`, 'flyport://ide.example/', 'file:///a'];
  const [filter] = session.webRequest.onBeforeRequest.mock.calls[0];
  const passed = [];
  for (const url of [...own, ...others])
    filter({ url }, ({ cancel }) => cancel || passed.push(url));
  expect(passed).toEqual(own);

  const navigation = { url: own[1], preventDefault: vi.fn() };
  webContents.emit('will-navigate', navigation);
  expect(navigation.preventDefault).toHaveBeenCalled();
  expect(webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  const [isPermitted] = session.setPermissionCheckHandler.mock.calls[0];
  expect(isPermitted(null, 'clipboard-read', '', { isMainFrame: true })).toBe(true);
  expect(isPermitted(null, 'clipboard-read', '', { isMainFrame: false })).toBe(false);
  expect(isPermitted(null, 'serial', '', { isMainFrame: true })).toBe(false);
});
