import { lstat, realpath } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../shared/diagnostic.ts';
import { isWithin } from '../project/files.ts';

/** Follows every link in a path whose last parts need not exist yet. */
async function followLinks(target: string): Promise<string | undefined> {
  try {
    return await realpath(target);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    // A link to nothing would send a write wherever it points.
    if (await lstat(target).catch(() => undefined)) return undefined;
    const parent = await followLinks(path.dirname(target));
    return parent && path.join(parent, path.basename(target));
  }
}

/** Refuses a path that leads out by its spelling. */
export function partsOf(relativePath: string): string[] {
  const parts = relativePath.split('/');
  // Backslashes separate on Windows, and colons name its drives and hidden streams.
  if (parts.some((part) => ['', '.', '..'].includes(part) || /[\\:\0]/.test(part))) {
    throw new InputError(`"${relativePath}" is not a path inside the project.`);
  }
  return parts;
}

/** The real path of a `/`-separated path below `root`. Refuses one that leads out, by links too. */
export async function resolveInside(root: string, relativePath: string): Promise<string> {
  const parts = partsOf(relativePath);
  const realRoot = await realpath(root);
  const target = await followLinks(path.join(realRoot, ...parts));
  if (target === undefined || !isWithin(realRoot, target)) {
    throw new InputError(`"${relativePath}" is a link that leads out of the project.`);
  }
  return target;
}

/**
 * As `resolveInside`, but does not follow a link at the end of the path. For moving and deleting.
 */
export async function resolveEntry(root: string, relativePath: string): Promise<string> {
  const parts = partsOf(relativePath);
  const parent = parts.slice(0, -1).join('/');
  const folder = await (parent ? resolveInside(root, parent) : realpath(root));
  return path.join(folder, parts[parts.length - 1]);
}

/** The folders that the user has picked, which are the only ones that the page may name. */
export class PickedFolders {
  private readonly folders = new Set<string>();

  add(folder: string): string {
    const resolved = path.resolve(folder);
    this.folders.add(resolved);
    return resolved;
  }

  require(folder: string): string {
    const resolved = path.resolve(folder);
    if (!this.folders.has(resolved)) throw new InputError(`${folder} has not been picked.`);
    return resolved;
  }
}
