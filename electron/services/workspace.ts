import { EventEmitter } from 'node:events';
import { relative } from 'node:path';
import { InputError } from '../../shared/diagnostic.ts';
import { findProjectDirectory } from '../project/project.ts';
import type { TextForm } from '../project/text-encoding.ts';
import type { UserState } from './user-state.ts';

const MAX_RECENT_PROJECTS = 8;

/** Knows which project is open, and tells the services what has happened to it. */
export class Workspace extends EventEmitter<{
  /** Another project is open, or none: drop whatever belonged to the last one. */
  switched: [];
  /** A service or another program has written into the project's folder. */
  written: [];
  /** A build has ended whose inputs differ from those of the one before. */
  rebuilt: [];
}> {
  /** Of the files that the page has read, by their real paths. It outlasts a file's deletion. */
  readonly textForms = new Map<string, TextForm>();
  private openDirectory?: string;

  constructor(private readonly userState: UserState) {
    super();
  }

  get directory(): string | undefined {
    return this.openDirectory;
  }

  requireDirectory(): string {
    if (this.openDirectory === undefined) throw new InputError('No project is open.');
    return this.openDirectory;
  }

  async open(path: string): Promise<void> {
    const found = await findProjectDirectory(path);
    const { recentDirectories } = this.userState.current;
    // On Windows c:\demo is C:\Demo, and unsaved edits are kept under the spelling that came first.
    const directory = recentDirectories.find((known) => relative(known, found) === '') ?? found;
    const others = recentDirectories.filter((other) => other !== directory);
    await this.userState.update({
      recentDirectories: [directory, ...others].slice(0, MAX_RECENT_PROJECTS),
    });
    this.switchTo(directory);
  }

  close(): void {
    this.switchTo(undefined);
  }

  private switchTo(directory: string | undefined): void {
    if (directory === this.openDirectory) return;
    this.openDirectory = directory;
    this.textForms.clear();
    this.emit('switched');
  }
}
