/** A project's Doc folder, as the preview server shows it. */
import { isUtf8 } from 'node:buffer';
import { realpath } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { DOC_PAGE } from '../../shared/project.ts';
import { findPath, isWithin, readBytes } from '../project/files.ts';

export interface DocFile {
  type: string;
  bytes: Uint8Array;
}

const MAX_DOC_BYTES = 16 * 1024 * 1024;
const TYPES = new Map([
  ['.htm', 'text/html'],
  ['.html', 'text/html'],
  ['.css', 'text/css'],
  ['.png', 'image/png'],
  ['.gif', 'image/gif'],
  ['.jpg', 'image/jpeg'],
  ['.jpeg', 'image/jpeg'],
  ['.bmp', 'image/bmp'],
  ['.svg', 'image/svg+xml'],
]);

/** Names are found in any letter case, as on Windows. Nothing outside the folder is given. */
export async function readDocFile(directory: string, path: string): Promise<DocFile | undefined> {
  const folder = await findPath(directory, posix.dirname(DOC_PAGE));
  const name = folder && (await findPath(join(directory, folder), path));
  if (!folder || !name) return undefined;
  const file = await realpath(join(directory, folder, name));
  if (!isWithin(join(await realpath(directory), folder), file)) return undefined;
  const bytes = await readBytes(file, name, MAX_DOC_BYTES);
  const type = TYPES.get(posix.extname(name).toLowerCase()) ?? 'text/plain';
  // In any other encoding, the page's own mark or declaration decides.
  return {
    bytes,
    type: type.startsWith('text/') && isUtf8(bytes) ? `${type}; charset=utf-8` : type,
  };
}
