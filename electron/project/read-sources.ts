import { readdir, realpath, stat } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { InputError } from '../../shared/diagnostic.ts';
import { ENTRY_FILE } from '../../shared/project.ts';
import { fileError, findName, formatSize, readBytes } from './files.ts';
import { isLeftOutOfBuild } from './layout.ts';
import { hasVendoredFiles } from './legacy/old-project.ts';
import { toCompilerBytes } from './text-encoding.ts';

export const SOURCE_LIMITS = {
  /** Of any kind, so that a project opened on a home folder is refused instead of searched. */
  folderEntries: 20_000,
  files: 2000,
  totalBytes: 32 * 1024 * 1024,
};

export const SOURCE_NAME = /\.(c|s|h|inc)$/i;
const INCLUDE_LINE = /[#.][ \t]*(include|p?incbin)[ \t]*["<]([^">\n]{1,300})/gi;

function nameOf(path: string): string {
  return posix.basename(path).toLowerCase();
}

async function listFiles(directory: string): Promise<string[]> {
  const files: string[] = [];
  const visited = new Set<string>();
  const folders = [''];
  let oldProject = false;
  let isEntryOnTop = false;
  let entryCount = 0;
  for (const folder of folders) {
    try {
      // Links may lead to a library kept elsewhere, or back to where we have been.
      const real = await realpath(join(directory, folder));
      if (visited.has(real)) continue;
      visited.add(real);
      const entries = await readdir(real, { withFileTypes: true });
      const names = entries.map(({ name }) => name);
      if (folder === '') oldProject = await hasVendoredFiles(directory, names);
      const hasEntry = findName(names, ENTRY_FILE) !== undefined;
      if (folder === '') isEntryOnTop = hasEntry;
      // A second program is a backup or another project, and could not be linked with this one.
      else if (hasEntry && isEntryOnTop && !/^libs(\/|$)/i.test(folder)) continue;
      entryCount += entries.length;
      if (entryCount > SOURCE_LIMITS.folderEntries) {
        throw new InputError(
          `the project's folder holds more than ${SOURCE_LIMITS.folderEntries} files; ` +
            'give the project a folder of its own',
        );
      }
      for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const path = posix.join(folder, entry.name);
        if (isLeftOutOfBuild(path, oldProject)) continue;
        const target = entry.isSymbolicLink()
          ? await stat(join(real, entry.name)).catch(() => entry)
          : entry;
        (target.isDirectory() ? folders : files).push(path);
      }
    } catch (error) {
      throw fileError(error, 'read the folder', folder || directory);
    }
  }
  return files;
}

/** `path` is as the line has it, with `/`, and `name` is its last part in lower case. */
export function* includedFiles(
  bytes: Uint8Array,
): Generator<{ path: string; name: string; binary: boolean }> {
  for (const [, directive, written] of Buffer.from(bytes)
    .toString('latin1')
    .matchAll(INCLUDE_LINE)) {
    const path = Buffer.from(written, 'latin1').toString().replaceAll('\\', '/');
    yield { path, name: nameOf(path), binary: /bin$/i.test(directive) };
  }
}

/** The files that a build can see, by relative path with `/`, ready for the compiler. */
export async function readSources(directory: string): Promise<Map<string, Uint8Array>> {
  const paths = await listFiles(directory);
  const wanted = new Set(paths.filter((path) => SOURCE_NAME.test(path)));
  const others = paths.filter((path) => !wanted.has(path));
  const namesSeen = new Set<string>();
  const binaryNames = new Set<string>();
  const sources = new Map<string, Uint8Array>();
  let totalBytes = 0;
  for (const path of wanted) {
    if (wanted.size > SOURCE_LIMITS.files) {
      throw new InputError(
        `the project has ${wanted.size} source files, and the limit is ${SOURCE_LIMITS.files}`,
      );
    }
    const stored = await readBytes(join(directory, path), path);
    totalBytes += stored.length;
    if (totalBytes > SOURCE_LIMITS.totalBytes) {
      const limit = formatSize(SOURCE_LIMITS.totalBytes);
      throw new InputError(`the project's sources are larger than the limit of ${limit}`);
    }
    const bytes = binaryNames.has(nameOf(path)) ? stored : toCompilerBytes(stored, path);
    sources.set(path, bytes);
    // A table kept as font.txt or logo.bin is a source too, once something includes it.
    for (const { name, binary } of includedFiles(bytes)) {
      if (SOURCE_NAME.test(name) || namesSeen.has(name)) continue;
      namesSeen.add(name);
      if (binary) binaryNames.add(name);
      for (const other of others) if (nameOf(other) === name) wanted.add(other);
    }
  }
  return sources;
}
