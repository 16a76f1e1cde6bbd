/** Reading and writing a folder of pages. */
import {
  mkdir,
  mkdtemp,
  readdir,
  realpath,
  rm,
  rmdir,
  stat,
  utimes,
  writeFile,
} from 'node:fs/promises';
import { dirname, join, posix, resolve } from 'node:path';
import { type Diagnostic, InputError } from '../../shared/diagnostic.ts';
import { SITE_LIMITS } from '../../shared/web-pages.ts';
import { errorCode } from '../error-code.ts';
import { fileError, formatSize, isWithin, readBytes, renameWithRetries } from '../project/files.ts';
import type { WebPage } from './site.ts';

const MAX_ENTRIES = 5 * SITE_LIMITS.files;
const SYSTEM_FILES = ['thumbs.db', 'desktop.ini'];
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** Hidden files, and those that a file manager leaves behind. */
export function isLeftOutOfSite(name: string): boolean {
  return name
    .split('/')
    .some((part) => part.startsWith('.') || SYSTEM_FILES.includes(part.toLowerCase()));
}

/** The original's order, which decides the ids of new variables: by name, ignoring case. */
function byName(a: string, b: string): number {
  const [upperA, upperB] = [a.toUpperCase(), b.toUpperCase()];
  return (upperA === upperB ? a < b : upperA < upperB) ? -1 : 1;
}

/** A folder's files come before its subfolders. `shownAs` is the folder's path in messages. */
export async function readPageFolder(
  directory: string,
  shownAs: string,
): Promise<{ pages: WebPage[]; diagnostics: Diagnostic[] }> {
  const pages: WebPage[] = [];
  const diagnostics: Diagnostic[] = [];
  let root = directory;
  let entryCount = 0;
  let totalBytes = 0;

  const shown = (name: string): string => posix.join(shownAs, name);
  const leaveOut = (name: string, reason: string): void =>
    void diagnostics.push({
      file: shown(name),
      severity: 'warning',
      message: `left out: ${reason}`,
    });
  const tooMuch = (limit: string): InputError =>
    new InputError(`the folder holds more than ${limit}, far too much for a board`, {
      file: shownAs,
    });

  async function walk(folder: string, prefix: string, ancestors: string[]): Promise<void> {
    const names = (await readdir(folder)).filter((name) => !isLeftOutOfSite(name)).sort(byName);
    if ((entryCount += names.length) > MAX_ENTRIES) throw tooMuch(`${SITE_LIMITS.files} files`);
    const subfolders: [string, string][] = [];
    for (const entry of names) {
      // Browsers ask for accents in composed form, and macOS may store them decomposed.
      const name = prefix + entry.normalize('NFC');
      const path = await realpath(join(folder, entry)).catch(() => undefined);
      if (path === undefined || !isWithin(root, path)) {
        leaveOut(
          name,
          path
            ? 'it is a link that leads out of the folder'
            : 'it is a link to nothing, or its name cannot be read',
        );
        continue;
      }
      const info = await stat(path);
      if (ancestors.includes(path)) leaveOut(name, 'it is a link to a folder that holds it');
      else if (info.isDirectory()) subfolders.push([path, name]);
      else if (!info.isFile()) leaveOut(name, 'it is not a file');
      else {
        if (pages.length === SITE_LIMITS.files) throw tooMuch(`${SITE_LIMITS.files} files`);
        const bytes = await readBytes(path, shown(name), SITE_LIMITS.totalBytes);
        if ((totalBytes += bytes.length) > SITE_LIMITS.totalBytes)
          throw tooMuch(formatSize(SITE_LIMITS.totalBytes));
        pages.push({ name, bytes, time: Math.floor(info.mtimeMs / 1000) });
      }
    }
    for (const [path, name] of subfolders) await walk(path, `${name}/`, [...ancestors, path]);
  }

  try {
    root = await realpath(directory);
    await walk(root, '', [root]);
  } catch (error) {
    throw fileError(error, 'read the folder', shownAs);
  }
  return { pages, diagnostics };
}

/** The same on every system, since a name from an image may be meant for any of them. */
function checkPageName(name: string): void {
  const isUnsafe = (part: string): boolean =>
    part === '' || /[\\:\p{Cc}]|[. ]$/u.test(part) || WINDOWS_DEVICE.test(part);
  if (name.split('/').some(isUnsafe)) {
    throw new InputError(
      `${JSON.stringify(name)} cannot be the name of a file inside a folder of pages`,
    );
  }
}

/**
 * Makes `directory` with all the pages, or not at all. It must be absent or empty by the time that
 * `makeWay` has run, which is after the pages have been written beside it.
 */
export async function writePageFolder(
  directory: string,
  pages: readonly WebPage[],
  makeWay?: () => Promise<void>,
): Promise<void> {
  for (const { name } of pages) checkPageName(name);
  const parent = dirname(resolve(directory));
  let staging: string | undefined;
  let current = directory;
  try {
    await mkdir(parent, { recursive: true });
    staging = await mkdtemp(join(parent, '.pages-'));
    const folder = join(staging, 'pages');
    await mkdir(folder);
    for (const { name, bytes, time } of pages) {
      current = join(directory, name);
      const path = join(folder, name);
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, bytes, { flag: 'wx' });
      if (time > 0) await utimes(path, time, time);
    }
    current = directory;
    await makeWay?.();
    await rmdir(directory).catch((error: unknown) => {
      if (errorCode(error) === 'ENOENT') return;
      throw new InputError('cannot write the pages: this is not an empty folder', {
        file: directory,
      });
    });
    await renameWithRetries(folder, directory);
  } catch (error) {
    throw fileError(error, 'write', current);
  } finally {
    if (staging) await rm(staging, { recursive: true, force: true });
  }
}
