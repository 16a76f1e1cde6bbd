import type { BrowserWindow, Event, Input } from 'electron';
import type { MenuCommand } from '../../shared/ipc/app.ts';
import { matchesShortcut } from '../../shared/ipc/shortcut.ts';

let stopListening: (() => void) | undefined;

/**
 * The page hears no key while one of its frames has the keyboard. Those keys are taken here, where
 * they come from the user alone: what a frame itself says was pressed could not be trusted.
 */
export function keepShortcutsFromFrames(
  { webContents }: BrowserWindow,
  commands: MenuCommand[],
  onChosen: (id: string) => void,
): void {
  function onInput(event: Event, input: Input): void {
    if (input.type !== 'keyDown' || !webContents.focusedFrame?.parent) return;
    const { key, code, control, meta, alt, shift } = input;
    const press = { key, code, ctrlKey: control, metaKey: meta, altKey: alt, shiftKey: shift };
    const matches = commands.filter(
      ({ shortcut }) => shortcut && matchesShortcut(shortcut, press, process.platform === 'darwin'),
    );
    if (matches.length > 0) event.preventDefault();
    const command = matches.find(({ isEnabled }) => isEnabled);
    if (command && !input.isAutoRepeat) onChosen(command.id);
  }
  stopListening?.();
  webContents.on('before-input-event', onInput);
  stopListening = () => webContents.off('before-input-event', onInput);
}
