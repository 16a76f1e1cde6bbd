/** Digests that show whether a project has changed since it was flashed or uploaded. */
import { createHash } from 'node:crypto';
import { PAGES_FOLDER } from '../../shared/web-pages.ts';
import { openProject } from '../project/project.ts';
import { readSources } from '../project/read-sources.ts';
import { readPageFolder } from '../webpages/page-folder.ts';
import { SiteRoot } from '../webpages/project-site.ts';
import { confineBuild } from './outward-links.ts';

function digestOf(parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex');
}

export async function digestPages(directory: string): Promise<string> {
  const folder = await SiteRoot.read(directory);
  const pagesName = folder.find(PAGES_FOLDER);
  if (!pagesName) return '';
  const { pages } = await readPageFolder(await folder.locate(pagesName), pagesName);
  return digestOf(pages.flatMap(({ name, bytes }) => [name, bytes]));
}

/** Of all that goes into the hex file. The bench does not. */
export async function digestProgram(directory: string): Promise<string> {
  const { settings } = await openProject(await confineBuild(directory));
  const holdsPages = settings.services.http && settings.http.storage === 'program';
  return digestOf([
    JSON.stringify({ ...settings, bench: undefined }),
    holdsPages ? await digestPages(directory) : '',
    ...[...(await readSources(directory))].flat(),
  ]);
}
