import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { MenuCommand } from '../../shared/ipc/app.ts';

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

/** Builds the native menu from the page's command registry. */
export function setMenu(commands: MenuCommand[], onChosen: (id: string) => void): void {
  const itemsOf = (name: MenuCommand['menu']): MenuItemConstructorOptions[] =>
    commands
      .filter(({ menu }) => menu === name)
      .map(({ id, title, shortcut, isEnabled }) => ({
        label: title,
        enabled: isEnabled,
        // The page handles the keys itself, under either host; the menu only shows them.
        accelerator: shortcut?.replace('Mod', 'CommandOrControl'),
        registerAccelerator: false,
        click: () => onChosen(id),
      }));

  const isMac = process.platform === 'darwin';
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(isMac ? [{ role: 'appMenu' } as const] : []),
      {
        label: 'File',
        submenu: [...itemsOf('File'), SEPARATOR, { role: isMac ? 'close' : 'quit' }],
      },
      { role: 'editMenu' },
      { label: 'Project', submenu: itemsOf('Project') },
      {
        label: 'View',
        submenu: [
          ...itemsOf('View'),
          SEPARATOR,
          { role: 'zoomIn' },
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
