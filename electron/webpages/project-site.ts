/** A project's site, as its folder holds it. */
import { existsSync } from 'node:fs';
import { readdir, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { type Diagnostic, InputError } from '../../shared/diagnostic.ts';
import { BUILD_FOLDER, type Project } from '../../shared/project.ts';
import { SETTINGS_FILE } from '../../shared/settings/settings.ts';
import {
  ASSEMBLY_IMAGE_FILE,
  CALLBACKS_FILE,
  IMAGE_FILE,
  INDEX_FILE,
  missingCallbacks,
  PAGES_FOLDER,
  type SiteVariable,
} from '../../shared/web-pages.ts';
import {
  fileError,
  findName,
  isWithin,
  readBytes,
  readTextFile,
  writeBytes,
  writeTextFile,
} from '../project/files.ts';
import { frameworkNames } from '../project/framework-names.ts';
import { isOldProject } from '../project/layout.ts';
import { settingMacros } from '../project/legacy/setting-macros.ts';
import { readSources } from '../project/read-sources.ts';
import { decodeText, encodeText, PLAIN_TEXT, type TextForm } from '../project/text-encoding.ts';
import { CallbackIndex } from './callback-index.ts';
import { CALLBACKS_FILE_START, callbackSource, readWebCode } from './callbacks.ts';
import { readPageFolder } from './page-folder.ts';
import { checkSite } from './site-checks.ts';
import { type WebPage, type Site, siteOfImage, siteOfPages } from './site.ts';
import { readStoredImage } from './stored-image.ts';

export interface ProjectSite extends Site {
  /** Records the ids. Whatever puts the site into firmware or on a board calls this first. */
  saveIndex(reason: 'build' | 'import'): Promise<void>;
}

interface IndexFile {
  index: CallbackIndex;
  text: string;
  form: TextForm;
}

/** Holds the new ids of a project whose own folder is to be left as it is. */
const SIDE_INDEX = `${BUILD_FOLDER}/${INDEX_FILE}`;
const DOS_END_MARK = 0x1a;

/** The project's top folder. */
export class SiteRoot {
  private constructor(
    readonly directory: string,
    readonly names: string[],
  ) {}

  static async read(directory: string): Promise<SiteRoot> {
    try {
      return new SiteRoot(await realpath(directory), (await readdir(directory)).sort());
    } catch (error) {
      throw fileError(error, 'read the folder', directory);
    }
  }

  /** The name as the disk spells it. */
  find(wanted: string): string | undefined {
    return findName(this.names, wanted);
  }

  /** A project from elsewhere must not get other files of this computer served or overwritten. */
  async locate(name: string): Promise<string> {
    const path = join(this.directory, name);
    if (isWithin(this.directory, await realpath(path).catch(() => path))) return path;
    throw new InputError('this is a link that leads out of the project, and is not followed', {
      file: name,
    });
  }

  findStoredImage(prefersBinary: boolean): string | undefined {
    const [assembly, binary] = [this.find(ASSEMBLY_IMAGE_FILE), this.find(IMAGE_FILE)];
    return prefersBinary ? (binary ?? assembly) : (assembly ?? binary);
  }
}

async function readIndexFile(folder: SiteRoot, name: string): Promise<IndexFile> {
  const path = await folder.locate(name);
  const { text, form } = existsSync(path)
    ? await readTextFile(path, name)
    : { text: '', form: PLAIN_TEXT };
  return { index: new CallbackIndex(text), text, form };
}

/** Old projects were often published with part of their pages, and the image has the rest. */
async function compareWithImage(
  folder: SiteRoot,
  imageName: string,
  pages: readonly WebPage[],
): Promise<Diagnostic[]> {
  // An image that cannot be read does no harm while it is not used.
  const stored = await folder
    .locate(imageName)
    .then((path) => readStoredImage(path))
    .catch(() => []);
  const names = new Set(pages.map(({ name }) => name));
  const lacking = stored.map(({ name }) => name).filter((name) => !names.has(name));
  if (lacking.length === 0) return [];
  const message =
    `this image has files that the folder of pages lacks, and they are not served: ` +
    `${lacking.slice(0, 5).join(', ')}${lacking.length > 5 ? ' and more' : ''}. ` +
    `To get them back: flyport web ${imageName} --recover --out FOLDER`;
  return [{ file: imageName, severity: 'warning', message }];
}

/** Reads the pages, or the stored image where they are gone. Writes nothing. */
export async function readProjectSite(
  { directory, settings }: Pick<Project, 'directory' | 'settings'>,
  sources?: ReadonlyMap<string, Uint8Array>,
): Promise<ProjectSite> {
  const folder = await SiteRoot.read(directory);
  const predefined = [await frameworkNames(), settingMacros(settings)];
  const code = readWebCode(
    sources ?? (await readSources(directory)),
    (name) => name.startsWith('_') || predefined.some((names) => names.has(name)),
  );
  const indexName = folder.find(INDEX_FILE) ?? INDEX_FILE;
  const own = await readIndexFile(folder, indexName);
  const side = await readIndexFile(folder, SIDE_INDEX);
  const { index } = side.index.continues(own.index) ? side : own;

  const pagesName = folder.find(PAGES_FOLDER);
  const imageName = folder.findStoredImage(settings.http.storage === 'external');
  const { pages, diagnostics } = pagesName
    ? await readPageFolder(await folder.locate(pagesName), pagesName)
    : { pages: [], diagnostics: [] as Diagnostic[] };
  if (pages.length > 0 && imageName && isOldProject(folder.names)) {
    diagnostics.push(...(await compareWithImage(folder, imageName, pages)));
  }
  const origin = pagesName ? ({ kind: 'folder', path: pagesName } as const) : undefined;
  const site =
    pages.length === 0 && imageName
      ? siteOfImage(await readStoredImage(await folder.locate(imageName), imageName), imageName, {
          index,
          code,
        })
      : siteOfPages(pages, { origin, index, code });

  return {
    ...site,
    diagnostics: [...diagnostics, ...site.diagnostics, ...checkSite(site, settings.http, code)],
    async saveIndex(reason) {
      if (site.origin?.kind !== 'folder') return;
      const isOurs =
        !isOldProject(folder.names) && (reason === 'import' || folder.find(SETTINGS_FILE));
      const [name, { text, form }] = isOurs ? [indexName, own] : [SIDE_INDEX, side];
      if (index.format() !== text)
        await writeTextFile(await folder.locate(name), index.format(), form, name);
    },
  };
}

/** Appends to HTTPApp.c, which keeps its bytes, or creates it. Gives what was added, and where. */
export async function addMissingCallbacks(
  project: Pick<Project, 'directory' | 'settings'>,
): Promise<{ added: SiteVariable[]; file: string; line: number }> {
  const folder = await SiteRoot.read(project.directory);
  const added = missingCallbacks((await readProjectSite(project)).variables);
  const file = folder.find(CALLBACKS_FILE) ?? CALLBACKS_FILE;
  const path = await folder.locate(file);
  let old = folder.find(file) ? await readBytes(path, file) : Buffer.from(CALLBACKS_FILE_START);
  const { text, form } = decodeText(old, file);
  if (!form.encoding.startsWith('utf-16') && old.at(-1) === DOS_END_MARK) old = old.subarray(0, -1);
  const lineEnd = text.endsWith('\n') ? '' : '\n';
  if (added.length > 0) {
    const addition = encodeText(lineEnd + added.map(callbackSource).join(''), {
      ...form,
      bom: false,
    });
    await writeBytes(path, Buffer.concat([old, addition]), file);
  }
  return { added, file, line: (text + lineEnd).split('\n').length + 1 };
}
