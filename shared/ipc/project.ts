import { z } from 'zod';
import { BOARD_IDS } from '../boards/board-id.ts';
import type { Diagnostic } from '../diagnostic.ts';
import type { Example, Project } from '../project.ts';
import { folderNameProblem } from './folder-name.ts';
import { call, event, type ServiceContract } from './define.ts';
import { hostPath, type Folder } from './folders.ts';

/** A project opens even with a damaged flyport.json, so that the user can fix the file. */
export interface OpenProject extends Pick<
  Project,
  'directory' | 'name' | 'old' | 'exposedSecrets'
> {
  settings?: Project['settings'];
  /** Warnings about the settings, or the reason that there are none. */
  diagnostics: Diagnostic[];
}

const folderName = z.string().superRefine((name, context) => {
  const problem = folderNameProblem(name);
  if (problem) context.addIssue(problem);
});
const example = z.string().max(100);
const changes = z.record(z.string().max(200), z.json());

export const project = {
  calls: {
    /** Reads the settings afresh. */
    current: call(z.void()).returns<OpenProject | undefined>(),
    recent: call(z.void()).returns<Folder[]>(),
    examples: call(z.void()).returns<Example[]>(),
    /** Takes a recent project or a folder that the user picked. */
    open: call(z.object({ directory: hostPath })),
    create: call(
      z.object({ parent: hostPath, name: folderName, board: z.enum(BOARD_IDS), example }),
    ),
    /** Opens a new copy of the example in the default folder for projects. */
    openExample: call(z.object({ example })),
    close: call(z.void()),
    /** Takes dotted keys, as `flyport config` does. The settings schema checks the values. */
    changeSettings: call(changes),
    /** The files that these changes would write, if they are the first to an old project's settings. */
    takeoverFiles: call(changes).returns<string[] | undefined>(),
  },
  events: {
    changed: event<OpenProject | undefined>(),
  },
} satisfies ServiceContract;
