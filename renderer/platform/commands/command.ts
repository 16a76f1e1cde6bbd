import type { LucideIcon } from 'lucide-react';
import { useSyncExternalStore } from 'react';
import type { MenuCommand } from '../../../shared/ipc/app.ts';
import { subscribeToAllStores } from '../create-store.ts';
import { attempt } from '../messages-store.ts';
import { afterFieldCommits } from './field-commits.ts';

/** Declared once, a command appears in the palette and the native menu and gets its shortcut. */
export interface Command extends Omit<MenuCommand, 'isEnabled'> {
  icon: LucideIcon;
  /** May read any store. */
  isEnabled?(): boolean;
  run(): unknown;
}

export function isEnabled(command: Command): boolean {
  return command.isEnabled?.() ?? true;
}

export function useIsEnabled(command: Command): boolean {
  return useSyncExternalStore(subscribeToAllStores, () => isEnabled(command));
}

export function runCommand(command: Command): void {
  if (isEnabled(command)) attempt(() => afterFieldCommits(command.run));
}
