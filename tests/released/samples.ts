/**
 * What each release stored for its users, written by that release itself. Never edit a sample: a
 * new format gets a new folder. The one change made to them is that `PROJECT_DIR` stands for the
 * project's path, which the files in home/ hold.
 *
 * - greenhouse/: a project with one part of each kind, and nearly every setting changed.
 * - doubtful/: settings that make little sense, but that the release accepted.
 * - board.state: `flyport run --state` after two runs of the greenhouse.
 * - home/: preferences, the virtual LAN's settings, and an unsaved edit of soil.h.
 */
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../support/folders.ts';

export const samplePath = (name: string) => join(import.meta.dirname, '0.1.0', name);
export const readSample = (name: string) => readFileSync(samplePath(name), 'utf8');

/** Puts the greenhouse into `project`, and what the release kept about it into `home`. */
export function installSamples(home: string, project: string) {
  cpSync(samplePath('greenhouse'), project, { recursive: true });
  const escape = (text: string) => JSON.stringify(text).slice(1, -1);
  const relocated = (name: string) =>
    readSample(`home/${name}`)
      // A preference is JSON inside a JSON string.
      .replaceAll('\\"PROJECT_DIR', () => `\\"${escape(escape(project))}`)
      .replaceAll('PROJECT_DIR', () => escape(project));
  const [draft] = readdirSync(samplePath('home/drafts'));
  const draftFolder = createHash('sha256').update(project).digest('hex').slice(0, 24);
  writeFiles(join(home, '.flyport-ide'), {
    'state.json': relocated('state.json'),
    [`drafts/${draftFolder}/${draft}`]: relocated(`drafts/${draft}`),
  });
}
