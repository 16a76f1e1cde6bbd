import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { afterFocusSettles } from '../../ui/focus.ts';
import { showDialog } from '../../ui/index.ts';
import { isEnabled, runCommand, type Command } from './command.ts';
import { Shortcut } from './keyboard.tsx';
import './palette.css';

interface PaletteProps {
  label: string;
  commands: Command[];
  close(chosen?: Command): void;
}

function hasEveryWord(title: string, query: string): boolean {
  const words = query.toLowerCase().split(/\s+/);
  return words.every((word) => title.toLowerCase().includes(word));
}

function Palette({ label, commands, close }: PaletteProps): ReactNode {
  return (
    <Aria.ModalOverlay className="backdrop" isOpen isDismissable onOpenChange={() => close()}>
      <Aria.Modal className="modal palette">
        <Aria.Dialog className="dialog" aria-label={label}>
          <Aria.Autocomplete filter={hasEveryWord}>
            <Aria.TextField className="palette-search" aria-label={label} autoFocus>
              <Search aria-hidden />
              <Aria.Input
                role="combobox"
                aria-expanded
                placeholder={`${label}…`}
                spellCheck={false}
              />
            </Aria.TextField>
            <Aria.ListBox
              className="option-list"
              aria-label="Matches"
              renderEmptyState={() => <p className="palette-empty">Nothing matches.</p>}
            >
              {commands.map((command) => (
                <Aria.ListBoxItem
                  key={command.id}
                  id={command.id}
                  className="option"
                  textValue={command.title}
                  onAction={() => close(command)}
                >
                  <command.icon aria-hidden />
                  <span className="truncated spacer">{command.title}</span>
                  <Shortcut of={command} />
                </Aria.ListBoxItem>
              ))}
            </Aria.ListBox>
          </Aria.Autocomplete>
        </Aria.Dialog>
      </Aria.Modal>
    </Aria.ModalOverlay>
  );
}

/** Lets the user search these commands and runs the one chosen. */
export async function showPalette(label: string, commands: Command[]): Promise<void> {
  const chosen = await showDialog<Command>((close) => (
    <Palette label={label} commands={commands.filter(isEnabled)} close={close} />
  ));
  // Some commands act on where the keyboard was, or move it.
  if (chosen) afterFocusSettles(() => runCommand(chosen));
}
