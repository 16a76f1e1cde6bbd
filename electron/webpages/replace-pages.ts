/** Giving a project other pages. */
import { mkdir, readdir } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { InputError } from '../../shared/diagnostic.ts';
import { BUILD_FOLDER, ENTRY_FILE, type Project } from '../../shared/project.ts';
import { SECRETS_FILE, SETTINGS_FILE } from '../../shared/settings/settings.ts';
import { ASSEMBLY_IMAGE_FILE, IMAGE_FILE, PAGES_FOLDER } from '../../shared/web-pages.ts';
import { announceReplacement, findName, renameWithRetries } from '../project/files.ts';
import { writePageFolder } from './page-folder.ts';
import { SiteRoot } from './project-site.ts';
import { type WebPage, pagesOfImage } from './site.ts';
import { readStoredImage } from './stored-image.ts';

/** A board would serve its sources and its Wi-Fi key to anyone. */
function refuseProject(pages: readonly WebPage[]): void {
  const names = pages.map(({ name }) => name);
  const isProject = findName(names, ENTRY_FILE) && findName(names, SETTINGS_FILE);
  if (
    isProject ||
    findName(
      names.map((name) => posix.basename(name)),
      SECRETS_FILE,
    )
  ) {
    throw new InputError('the folder holds a project: import only the folder with its pages');
  }
}

/** Earlier pages are moved aside, not deleted. Gives their new place in the project, if any. */
export async function importPages(
  directory: string,
  pages: readonly WebPage[],
): Promise<string | undefined> {
  if (pages.length === 0) throw new InputError('the folder has no pages to import');
  refuseProject(pages);
  const name = (await SiteRoot.read(directory)).find(PAGES_FOLDER) ?? PAGES_FOLDER;
  const target = join(directory, name);
  let backup: string | undefined;
  await writePageFolder(target, pages, async () => {
    if ((await readdir(target).catch(() => [])).length === 0) return;
    await announceReplacement(target);
    const aside = `${BUILD_FOLDER}/replaced-pages/${new Date().toISOString().replaceAll(':', '-')}`;
    await mkdir(dirname(join(directory, aside)), { recursive: true });
    await renameWithRetries(target, join(directory, aside));
    backup = aside;
  }).catch((error: unknown) => {
    if (!backup || !(error instanceof InputError)) throw error;
    throw new InputError(`${error.message}. The earlier pages are now in ${backup}`, error.place);
  });
  return backup;
}

/** Unpacks the project's stored image where it has no pages. Gives the number of files. */
export async function recoverPages({
  directory,
  settings,
}: Pick<Project, 'directory' | 'settings'>): Promise<number> {
  const folder = await SiteRoot.read(directory);
  const name = folder.findStoredImage(settings.http.storage === 'external');
  if (!name) throw new InputError(`the project has no ${ASSEMBLY_IMAGE_FILE} and no ${IMAGE_FILE}`);
  const pages = pagesOfImage(await readStoredImage(await folder.locate(name), name), name);
  await writePageFolder(join(directory, folder.find(PAGES_FOLDER) ?? PAGES_FOLDER), pages);
  return pages.length;
}
