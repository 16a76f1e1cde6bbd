import { Command as CommandIcon } from 'lucide-react';
import type { Command } from '../../platform/commands/command.ts';
import { listenForShortcuts } from '../../platform/commands/keyboard.tsx';
import { showPalette } from '../../platform/commands/palette.tsx';
import { registered, registerFeature } from '../../platform/feature.ts';
import { feedNativeMenu } from './native-menu.ts';

const PALETTE_ORDER: Command['menu'][] = ['Project', 'File', 'View', 'Help'];

/** Within a menu, the everyday commands come first: they are the ones with a shortcut. */
function inPaletteOrder(a: Command, b: Command): number {
  return (
    PALETTE_ORDER.indexOf(a.menu) - PALETTE_ORDER.indexOf(b.menu) ||
    Number(!a.shortcut) - Number(!b.shortcut)
  );
}

const paletteCommand: Command = {
  id: 'commands.palette',
  title: 'Show all commands',
  menu: 'View',
  shortcut: 'Mod+Shift+P',
  icon: CommandIcon,
  run: () =>
    showPalette(
      'Search commands',
      registered('commands')
        .filter((command) => command !== paletteCommand)
        .sort(inPaletteOrder),
    ),
};

registerFeature({
  commands: [paletteCommand],
  start() {
    listenForShortcuts();
    feedNativeMenu();
  },
});
