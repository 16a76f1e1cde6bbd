import { InputError } from '../../shared/diagnostic.ts';
import { listWords } from '../../shared/list-words.ts';
import { type Project, VENDORED_NOTE } from '../../shared/project.ts';
import { type ChangedProject, openProject } from '../project/project.ts';
import { printDiagnostics } from './output.ts';

/** Says nothing of a project of ours, or of one that cannot be read: the next step reports that. */
export async function reportOldProject(path: string): Promise<Project | undefined> {
  const project = await openProject(path).catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
  if (!project?.old) return undefined;
  const { found, settings, vendored } = project.old;
  const notes = [
    `${found} ${settings}`,
    ...(vendored.length > 0 ? [`${VENDORED_NOTE}: ${vendored.join(', ')}`] : []),
  ];
  printDiagnostics(notes.map((message) => ({ severity: 'note', message })));
  return project;
}

export function reportTakeover({ takeoverFiles }: ChangedProject): void {
  if (!takeoverFiles) return;
  const message = `wrote ${listWords(takeoverFiles)}. The settings in the project's headers no longer count`;
  printDiagnostics([{ severity: 'note', message }]);
}
