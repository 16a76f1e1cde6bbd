import type { MenuCommand } from '../../shared/ipc/app.ts';

/** What only a desktop shell can do for the services. */
export interface Desktop {
  /** With an extension, a file of that kind is picked instead. */
  pickFolder(title: string, startFolder: string, extension?: string): Promise<string | undefined>;
  /** In the user's browser. */
  openExternal(url: string): Promise<void>;
  moveToTrash(path: string): Promise<void>;
  setMenu(commands: MenuCommand[], onChosen: (id: string) => void): void;
}

export interface HostOptions {
  desktop?: Desktop;
  /** Opened before the page first asks. */
  projectDirectory?: string;
  /** Holds preferences and new projects. Else FLYPORT_HOME, else the user's home. */
  homeDirectory?: string;
}
