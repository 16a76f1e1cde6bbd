import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { TreeEntry } from '../../shared/ipc/files.ts';

/** Far more than any Flyport project has; it stops a walk through someone's whole disk. */
export const MAX_TREE_ENTRIES = 5000;

/** Also the temporary file of a save that is under way. */
export function isHiddenName(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules' || /\.tmp-[\da-f]{16}$/.test(name);
}

export async function listTree(
  root: string,
): Promise<{ entries: TreeEntry[]; isComplete: boolean }> {
  let room = MAX_TREE_ENTRIES;

  async function list(prefix: string): Promise<TreeEntry[]> {
    const found = await readdir(join(root, prefix), { withFileTypes: true }).catch(() => []);
    const shown = found
      .filter(({ name }) => !isHiddenName(name))
      .sort((a, b) => +b.isDirectory() - +a.isDirectory() || a.name.localeCompare(b.name));
    const kept = shown.slice(0, Math.max(room, 0));
    room -= shown.length;
    const entries: TreeEntry[] = [];
    for (const entry of kept) {
      const path = prefix + entry.name;
      // A link is not a directory here, so the walk never follows one.
      const children = entry.isDirectory() ? await list(`${path}/`) : undefined;
      entries.push({ name: entry.name, path, children });
    }
    return entries;
  }

  return { entries: await list(''), isComplete: room >= 0 };
}
