import { filePathsIn, type TreeEntry } from '../../../shared/ipc/files.ts';
import { createStore } from '../../platform/create-store.ts';
import { api } from '../../platform/host/api.ts';

export const useTree = createStore({
  entries: [] as TreeEntry[],
  isComplete: true,
  expandedPaths: [] as string[],
});

export async function refreshTree(): Promise<void> {
  const tree = await api.files.tree();
  // Most changes are saves, and new entries would have every row drawn again.
  const isSame = JSON.stringify(tree.entries) === JSON.stringify(useTree.getState().entries);
  useTree.setState(isSame ? { isComplete: tree.isComplete } : tree);
}

export function filePaths(): string[] {
  return filePathsIn(useTree.getState().entries);
}

export function findEntry(
  path: string,
  entries = useTree.getState().entries,
): TreeEntry | undefined {
  const entry = entries.find((one) => `${path}/`.startsWith(`${one.path}/`));
  return entry?.path === path ? entry : entry?.children && findEntry(path, entry.children);
}

/** Opens the folders that lead to this path. */
export function expandDownTo(path: string): void {
  const { expandedPaths } = useTree.getState();
  const folders = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
  const closed = folders.filter((folder) => !expandedPaths.includes(folder));
  if (closed.length > 0) useTree.setState({ expandedPaths: [...expandedPaths, ...closed] });
}
