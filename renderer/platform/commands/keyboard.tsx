import type { ReactNode } from 'react';
import { formatShortcut, matchesShortcut } from '../../../shared/ipc/shortcut.ts';
import { isDialogOpen } from '../../ui/dialog.tsx';
import { registered } from '../feature.ts';
import { isEnabled, runCommand, type Command } from './command.ts';
const IS_MAC = navigator.userAgent.includes('Macintosh');

export function listenForShortcuts(): void {
  // Capturing puts commands ahead of Monaco, xterm and the browser, which all want keys.
  addEventListener(
    'keydown',
    (event) => {
      const matches = registered('commands').filter(
        ({ shortcut }) => shortcut && matchesShortcut(shortcut, event, IS_MAC),
      );
      if (matches.length === 0) return;
      event.preventDefault();
      event.stopPropagation();
      // Commands may share a shortcut if they take turns, as Pause and Resume do.
      const command = matches.find(isEnabled);
      if (command && !event.repeat && !isDialogOpen()) runCommand(command);
    },
    { capture: true },
  );
}

export function Shortcut({ of: { shortcut } }: { of: Command }): ReactNode {
  return shortcut && <kbd className="shortcut">{formatShortcut(shortcut, IS_MAC)}</kbd>;
}
