import { EventEmitter } from 'node:events';
import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DESKTOP_BRIDGE } from '../../shared/ipc/messages.ts';
import { startShell } from '../../tests/support/desktop-shell.ts';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { startUploadServer } from '../../tests/support/upload-server.ts';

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
  const offer = { service: 'app', event: 'projectOffered', payload: second };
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

test('Edit goes to the page, and on a Mac Command+W closes a tab', async () => {
  const { menus, webContents, ask } = await startShell([]);
  vi.spyOn(process, 'platform', 'get').mockReturnValue('darwin');
  onTestFinished(() => void vi.restoreAllMocks());
  const closeTab = { id: 'editor.close', title: 'Close tab', menu: 'File', shortcut: 'Alt+W' };
  await ask('app', 'setMenu', [{ ...closeTab, isEnabled: true }]);
  const items = menus.bar.flatMap(({ submenu }) => submenu ?? []);
  function press(keys) {
    webContents.send.mockClear();
    for (const item of items) if (item.accelerator === `CommandOrControl+${keys}`) item.click();
    return webContents.send.mock.calls.map(([, { payload }]) => payload);
  }
  expect(['Z', 'Shift+Z', 'A', 'W'].flatMap(press)).toEqual([
    'undo',
    'redo',
    'selectAll',
    'editor.close',
  ]);
  expect(items).toContainEqual({ role: 'close', accelerator: 'Command+Shift+W' });

  Object.assign(webContents, { focusedFrame: { parent: webContents.mainFrame } });
  expect(press('Z')).toEqual([]);
  expect(webContents.undo).toHaveBeenCalled();
});

test('a right click offers what can be done with the text under it', async () => {
  const { menus, webContents } = await startShell([]);
  function offered(isEditable, editFlags) {
    const flags = { canCut: false, canCopy: false, canPaste: false, ...editFlags };
    webContents.emit('context-menu', {}, { isEditable, editFlags: flags });
    const items = menus.popups.pop()?.filter(({ type, enabled }) => !type && enabled !== false);
    return items?.map(({ role, label }) => role ?? label);
  }
  const all = { canCut: true, canCopy: true, canPaste: true };
  expect(offered(true, all)).toEqual(['cut', 'copy', 'paste', 'Select All']);
  expect(offered(true, { canPaste: true })).toEqual(['paste', 'Select All']);
  expect(offered(false, { canCopy: true })).toEqual(['copy']);
  expect(offered(false, {})).toBeUndefined();
});

test('a dialog starts beside the project, and then beside what was last picked', async () => {
  const [directory, library] = [project(), temporaryFolder()];
  const { dialog, ask } = await startShell([directory]);
  for (const filePaths of [[library], [], []]) {
    dialog.showOpenDialog.mockResolvedValue({ canceled: filePaths.length === 0, filePaths });
    await ask('folders', 'pick', { title: 'Import' });
  }
  const starts = dialog.showOpenDialog.mock.calls.map(([, { defaultPath }]) => defaultPath);
  expect(starts).toEqual([directory, library, library].map(dirname));
});

test('an export starts in the project or where the last one went; a failure is shown', async () => {
  const [directory, elsewhere] = [project(), temporaryFolder()];
  const { dialog, session } = await startShell([directory]);
  function suggestedPath(outcome) {
    const item = Object.assign(new EventEmitter(), {
      getFilename: () => 'pins.vcd',
      getSavePath: () => (outcome === 'cancelled' ? '' : join(elsewhere, 'mine.vcd')),
      setSaveDialogOptions: vi.fn(),
    });
    session.emit('will-download', {}, item);
    item.emit('done', {}, outcome);
    return item.setSaveDialogOptions.mock.calls[0][0].defaultPath;
  }
  expect(suggestedPath('cancelled')).toBe(join(directory, 'pins.vcd'));
  expect(suggestedPath('completed')).toBe(join(directory, 'pins.vcd'));
  expect(dialog.showMessageBox).not.toHaveBeenCalled();
  expect(suggestedPath('interrupted')).toBe(join(elsewhere, 'pins.vcd'));
  expect(dialog.showMessageBox.mock.calls[0][1].message).toMatch(/mine\.vcd could not be saved/);
});

test('a job goes on through a crash of the page, and holds up closing', async () => {
  const directory = temporaryFolder({ 'taskFlyport.c': '', 'Web pages/index.htm': 'a' });
  const { dialog, webContents, windows, ask } = await startShell([directory]);
  const board = await startUploadServer();
  onTestFinished(board.close);
  dialog.showMessageBox.mockReturnValue(new Promise(() => undefined));
  const arrival = board.nextUpload();
  void ask('web', 'upload', { address: board.address, user: '', password: '' });
  webContents.emit('render-process-gone', {}, { reason: 'crashed' });
  await arrival;
  const closing = { preventDefault: vi.fn() };
  windows[0].emit('close', closing);
  expect(closing.preventDefault).toHaveBeenCalled();
  expect(dialog.showMessageBox.mock.calls.map(([, { message }]) => message)).toEqual([
    'The window has stopped working (crashed).',
    'The board is still being written.',
  ]);
});
