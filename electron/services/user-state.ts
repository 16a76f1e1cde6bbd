import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { z } from 'zod';
import { createTaskQueue } from '../../shared/task-queue.ts';
import { writeBytes } from '../project/files.ts';
import type { HostOptions } from './host.ts';

/** In the user's home folder. */
export const STATE_FOLDER = '.flyport-ide';

export const homeDirectoryOf = ({ homeDirectory }: HostOptions): string =>
  homeDirectory ?? (process.env.FLYPORT_HOME || homedir());

const stateSchema = z.object({
  recentDirectories: z.array(z.string()).catch([]),
  /** Settings of the virtual LAN by project folder, kept here so that no project can bring its own. */
  lans: z.record(z.string(), z.unknown()).catch({}),
  preferences: z.record(z.string(), z.string()).catch({}),
});
type State = z.infer<typeof stateSchema>;

/** What the IDE remembers between starts. None of it is precious: a damaged file starts afresh. */
export class UserState {
  private readonly enqueue = createTaskQueue();

  private constructor(
    private readonly file: string,
    private state: State,
  ) {}

  static async load(homeDirectory: string): Promise<UserState> {
    const file = path.join(homeDirectory, STATE_FOLDER, 'state.json');
    const state = await readFile(file, 'utf8')
      .then((text) => stateSchema.parse(JSON.parse(text)))
      .catch(() => stateSchema.parse({}));
    return new UserState(file, state);
  }

  get current(): Readonly<State> {
    return this.state;
  }

  /** A home folder that cannot be written costs the user these conveniences and nothing else. */
  async update(change: Partial<State>): Promise<void> {
    this.state = { ...this.state, ...change };
    await this.enqueue(() => writeBytes(this.file, JSON.stringify(this.state, null, 2))).catch(
      (error: Error) => console.warn(`Cannot save preferences: ${error.message}`),
    );
  }
}
