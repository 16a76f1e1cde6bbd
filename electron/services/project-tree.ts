import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { TreeEntry } from '../../shared/ipc/files.ts';

/** Far more than any Flyport project has; it stops a walk through someone's whole disk. */
export const MAX_TREE_ENTRIES = 5000;

/** What version control, package managers, the system and the IDE keep for themselves. */
const HIDDEN_NAME = /^(\.(git|hg|svn|flyport-ide|DS_Store|_.*)|node_modules)$/;

/** Also the temporary file of a save that is under way. */
export function isHiddenName(name: string): boolean {
  return HIDDEN_NAME.test(name) || /\.tmp-[\da-f]{16}$/.test(name);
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
    const entries = kept.map(({ name }): TreeEntry => ({ name, path: prefix + name }));
    // A link is not a directory here, so the walk never follows one.
    const folders = entries.filter((_, index) => kept[index].isDirectory());
    // A folder such as .cache may be huge, and must not use up the room before the user's own.
    folders.sort((a, b) => +a.name.startsWith('.') - +b.name.startsWith('.'));
    for (const folder of folders) folder.children = await list(`${folder.path}/`);
    return entries;
  }

  return { entries: await list(''), isComplete: room >= 0 };
}
