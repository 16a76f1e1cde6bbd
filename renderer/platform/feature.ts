/** What a feature can add to the window, and the list of what the features have added. */
import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Command } from './commands/command.ts';
import type { EditorDecorator } from './monaco/editor-decorator.ts';

/** Something with a tab: a tool among the editor's tabs, or a panel below them. */
export interface TabbedView {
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

/** Fills the window while no project is open. */
export interface StartScreen {
  Content: ComponentType;
  /** May read any store. Without it, the screen is the one to fall back on. */
  isShown?(): boolean;
}

export interface FileMenuItem {
  title: string;
  icon: LucideIcon;
  run(path: string): Promise<void>;
}

/** Places in the window that show components. */
export interface WindowSlots {
  toolbarItems: ComponentType;
  statusItems: ComponentType;
  /** Below everything else, also while no project is open. */
  messages: ComponentType;
  /** Between the toolbar and the editor's tabs. */
  banners: ComponentType;
  /** In the left-hand pane, below the project's files. */
  explorerSections: ComponentType;
  /** In the right-hand pane, from the top. */
  benchSections: ComponentType;
  /** The three panes themselves. One feature fills each. */
  leftPane: ComponentType;
  editorPane: ComponentType;
  rightPane: ComponentType;
}

/** Places whose components are given the path of the file that the editor shows. */
export interface FileSlots {
  /** Buttons at the end of the editor's row of tabs. */
  fileActions: ComponentType<{ path: string }>;
  /** To the right of the file's text. */
  fileSideViews: ComponentType<{ path: string }>;
}

interface Contributions extends WindowSlots, FileSlots {
  commands: Command;
  /** Tabs below the editor. */
  panels: TabbedView;
  /** Tabs among the editor's, which are listed above the project's files. */
  tools: TabbedView;
  editorDecorations: EditorDecorator;
  /** In the context menu of a file or a folder. */
  fileMenuItems: FileMenuItem;
  startScreens: StartScreen;
}

export interface Lifecycle {
  /** Runs once, after all features have registered: subscribe to events here. */
  start?(): void;
  /** Runs whenever the page has reached its host, after a reload too: fetch state here. */
  restore?(): unknown;
}

export type Feature = Lifecycle & { [Kind in keyof Contributions]?: Contributions[Kind][] };

const features: Feature[] = [];

/** Each folder of features/ calls this once, in its NAME-feature.ts. */
export function registerFeature(feature: Feature): void {
  features.push(feature);
}

export const registeredFeatures = (): readonly Feature[] => features;

/** All contributions of one kind, in the order of app/features.ts. */
export function registered<Kind extends keyof Contributions>(kind: Kind): Contributions[Kind][] {
  return features.flatMap((feature) => (feature[kind] ?? []) as Contributions[Kind][]);
}
