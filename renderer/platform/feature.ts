import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Command } from './commands/command.ts';

/** Something with a tab: a tool among the editor's tabs, or a panel below them. */
export interface View {
  id: string;
  title: string;
  icon: LucideIcon;
  Content: ComponentType;
  /** Follows the title: a count, say. */
  Badge?: ComponentType;
  /** Buttons at the end of the row of tabs, while this view is shown. */
  Actions?: ComponentType;
  /** A panel that shows what the firmware does is not left for the terminal when a run starts. */
  showsRun?: boolean;
  /** For the command that shows it, which every view gets. */
  shortcut?: string;
  /** Puts the keyboard in the view, if its first control is not the place to start. */
  focus?(): void;
}

interface Contributions {
  commands: Command;
  /** Listed above the project's files; they open among the editor's tabs. */
  tools: View;
  /** Below the editor. */
  panels: View;
  toolbarItems: ComponentType;
  /** Between the toolbar and the editor's tabs. */
  banners: ComponentType;
  /** In the right-hand pane, from the top. */
  benchSections: ComponentType;
  statusItems: ComponentType;
  /** Below everything else, also while no project is open. */
  messages: ComponentType;
}

/** What one folder adds to the window. features.ts lists them all. */
export type Feature = { [Slot in keyof Contributions]?: Contributions[Slot][] } & {
  /** Runs once: subscribe to events here. */
  start?(): void;
  /** Runs whenever the page has reached its host, after a reload too: fetch state here. */
  restore?(): unknown;
};

export const features: Feature[] = [];

export function registered<Slot extends keyof Contributions>(slot: Slot): Contributions[Slot][] {
  return features.flatMap((feature) => (feature[slot] ?? []) as Contributions[Slot][]);
}
