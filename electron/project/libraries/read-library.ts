/** The files of a library, from a folder or a zip file. */
import { readdir, stat } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { InputError } from '../../../shared/diagnostic.ts';
import { fileError, formatSize, MAX_FILE_BYTES, readBytes } from '../files.ts';
import { SOURCE_LIMITS } from '../read-sources.ts';

export interface LibraryFile {
  /** Relative, with `/`. */
  path: string;
  read(): Promise<Uint8Array>;
}

const MAX_ZIP_BYTES = 64 * 1024 * 1024;
const HIDDEN = /(^|\/)(\.|__MACOSX(\/|$)|node_modules(\/|$))/;
const FILE_TYPE_MASK = 0o170000;
const LINK_TYPE = 0o120000;

function checkCount(count: number, source: string): void {
  if (count <= SOURCE_LIMITS.folderEntries) return;
  const message = `this holds more than ${SOURCE_LIMITS.folderEntries} files, too many for a library`;
  throw new InputError(message, { file: source });
}

/** Links are left out: a downloaded library must not bring in other files of this computer. */
async function listFolder(directory: string): Promise<LibraryFile[]> {
  const files: LibraryFile[] = [];
  const folders = [''];
  for (const folder of folders) {
    for (const entry of await readdir(join(directory, folder), { withFileTypes: true })) {
      const path = posix.join(folder, entry.name);
      if (HIDDEN.test(path)) continue;
      if (entry.isDirectory()) folders.push(path);
      if (entry.isFile()) files.push({ path, read: () => readBytes(join(directory, path), path) });
    }
    checkCount(files.length + folders.length, directory);
  }
  return files;
}

async function unpack(zip: yauzl.ZipFile, entry: yauzl.Entry): Promise<Uint8Array> {
  const { fileName, uncompressedSize } = entry;
  if (entry.isEncrypted()) throw new Error(`${fileName} needs a password`);
  if (uncompressedSize > MAX_FILE_BYTES) {
    throw new Error(`${fileName} is larger than the limit of ${formatSize(MAX_FILE_BYTES)}`);
  }
  // The stream fails as soon as it has given more than the entry declares.
  const stream = await promisify<yauzl.Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))(
    entry,
  );
  const bytes = await buffer(stream);
  if (crc32(bytes) !== entry.crc32) throw new Error(`${fileName} is damaged`);
  return bytes;
}

async function listZip(file: string): Promise<LibraryFile[]> {
  const bytes = Buffer.from(await readBytes(file, file, MAX_ZIP_BYTES));
  const refuse = (error: Error): never => {
    const isOtherKind = /^end of central directory/i.test(error.message);
    const reason = isOtherKind ? 'it is not a zip file, or is cut short' : error.message;
    throw new InputError(`cannot unpack: ${reason}`, { file });
  };
  const open = promisify<Buffer, yauzl.Options, yauzl.ZipFile>(yauzl.fromBuffer);
  const zip = await open(bytes, { lazyEntries: true }).catch(refuse);
  checkCount(zip.entryCount, file);
  const entries: yauzl.Entry[] = [];
  // A name that is absolute or has `..` in it is an error here.
  await new Promise((resolve, reject) => {
    zip.on('end', resolve).on('error', reject);
    zip.on('entry', (entry: yauzl.Entry) => {
      entries.push(entry);
      zip.readEntry();
    });
    zip.readEntry();
  }).catch(refuse);
  return entries
    .filter((entry) => ((entry.externalFileAttributes >>> 16) & FILE_TYPE_MASK) !== LINK_TYPE)
    .map((entry) => ({
      path: posix.normalize(entry.fileName),
      read: () => unpack(zip, entry).catch(refuse),
    }))
    .filter(({ path }) => !path.endsWith('/') && !HIDDEN.test(path));
}

export async function listLibrary(source: string): Promise<LibraryFile[]> {
  try {
    const files = await ((await stat(source)).isDirectory() ? listFolder(source) : listZip(source));
    return files.sort((a, b) => (a.path < b.path ? -1 : 1));
  } catch (error) {
    throw fileError(error, 'read the library', source);
  }
}
