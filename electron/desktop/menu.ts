import { type BrowserWindow, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { EditAction, MenuCommand } from '../../shared/ipc/app.ts';

type OnChosen = (id: string) => void;

const SEPARATOR: Item = { type: 'separator' };

/** Keys that a browser keeps for itself, so the page does not listen for them and the menu does. */
const DESKTOP_SHORTCUTS: Record<string, string> = { 'editor.close': 'CommandOrControl+W' };

/** The menu bar, and the menu of a right click on text. */
export class Menus {
  /** Until the page has sent its commands, nothing in it could answer. */
  private onChosen?: OnChosen;

  constructor(private readonly window: BrowserWindow) {
    // Electron's default menu bar would show until then, with Reload and its own Help.
    this.showMenuBar([]);
    // The editor and the file tree draw their own menus, and then this event does not come.
    window.webContents.on('context-menu', (_event, { isEditable, editFlags, frame }) => {
      if (!isEditable && !editFlags.canCopy) return;
      const copy: Item = { role: 'copy', enabled: editFlags.canCopy };
      const itemsOfField: Item[] = [
        { role: 'cut', enabled: editFlags.canCut },
        copy,
        { role: 'paste', enabled: editFlags.canPaste },
        SEPARATOR,
        this.editItem('selectAll', 'Select All', 'CommandOrControl+A'),
      ];
      const menu = Menu.buildFromTemplate(isEditable ? itemsOfField : [copy]);
      menu.popup({ window, frame: frame ?? undefined });
    });
  }

  /** Takes the page's command registry. */
  setCommands(commands: MenuCommand[], onChosen: OnChosen): void {
    this.onChosen = onChosen;
    this.showMenuBar(commands);
  }

  /**
   * Electron's roles act on Chromium's own undo history and selection, which the editor and the
   * terminals do not use. So the page does the work, unless a previewed page has the keyboard.
   */
  private editItem(action: EditAction, label: string, accelerator: string): Item {
    const { webContents } = this.window;
    const click = (): void =>
      webContents.focusedFrame?.parent ? webContents[action]() : this.onChosen?.(action);
    return { label, accelerator, registerAccelerator: false, click };
  }

  private commandItem({ id, title, shortcut, isEnabled }: MenuCommand): Item {
    return {
      label: title,
      enabled: isEnabled,
      accelerator: DESKTOP_SHORTCUTS[id] ?? shortcut?.replace('Mod', 'CommandOrControl'),
      // The page handles its own shortcuts, under either host; the menu only shows them.
      registerAccelerator: id in DESKTOP_SHORTCUTS,
      click: () => this.onChosen?.(id),
    };
  }

  private showMenuBar(commands: MenuCommand[]): void {
    const itemsOf = (name: MenuCommand['menu']): Item[] =>
      commands.filter(({ menu }) => menu === name).map((command) => this.commandItem(command));
    const isMac = process.platform === 'darwin';
    const redoKeys = process.platform === 'win32' ? 'Control+Y' : 'CommandOrControl+Shift+Z';
    const leave: Item = isMac
      ? { role: 'close', accelerator: 'Command+Shift+W' }
      : { role: 'quit' };

    Menu.setApplicationMenu(
      Menu.buildFromTemplate([
        ...(isMac ? [{ role: 'appMenu' } as const] : []),
        { label: 'File', submenu: [...itemsOf('File'), SEPARATOR, leave] },
        {
          label: 'Edit',
          submenu: [
            this.editItem('undo', 'Undo', 'CommandOrControl+Z'),
            this.editItem('redo', 'Redo', redoKeys),
            SEPARATOR,
            { role: 'cut' },
            { role: 'copy' },
            { role: 'paste' },
            this.editItem('selectAll', 'Select All', 'CommandOrControl+A'),
          ],
        },
        { label: 'Project', submenu: itemsOf('Project') },
        {
          label: 'View',
          submenu: [
            ...itemsOf('View'),
            SEPARATOR,
            { role: 'zoomIn' },
            // The role's own key is Plus, which needs Shift on many keyboards.
            { role: 'zoomIn', accelerator: 'CommandOrControl+=', visible: false },
            { role: 'zoomOut' },
            { role: 'resetZoom' },
            { role: 'togglefullscreen' },
          ],
        },
        ...(isMac ? [{ role: 'windowMenu' } as const] : []),
        { role: 'help', submenu: itemsOf('Help') },
      ]),
    );
  }
}
