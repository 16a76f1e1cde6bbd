import path from 'node:path';
import { PortOwner } from '../serial/port-owner.ts';
import { PickedFolders } from './confinement.ts';
import type { Desktop, HostOptions } from './host.ts';
import { homeDirectoryOf, UserState } from './user-state.ts';
import { Workspace } from './workspace.ts';

/** What the services have in common. */
export interface Context {
  desktop?: Desktop;
  homeDirectory: string;
  projectsDirectory: string;
  pickedFolders: PickedFolders;
  ports: PortOwner;
  userState: UserState;
  workspace: Workspace;
  /** A service registers here whatever must be closed when the host ends. */
  onDispose(dispose: () => unknown): void;
}

export async function createContext(
  options: HostOptions,
  onDispose: Context['onDispose'],
): Promise<Context> {
  const homeDirectory = homeDirectoryOf(options);
  const pickedFolders = new PickedFolders();
  const userState = await UserState.load(homeDirectory);
  const ports = new PortOwner();
  onDispose(() => ports.dispose());
  return {
    desktop: options.desktop,
    homeDirectory,
    projectsDirectory: pickedFolders.add(path.join(homeDirectory, 'Flyport Projects')),
    pickedFolders,
    ports,
    userState,
    workspace: new Workspace(userState),
    onDispose,
  };
}
