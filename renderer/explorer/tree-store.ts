import type { TreeEntry } from '../../shared/ipc/files.ts';
import { api } from '../host/api.ts';
import { createStore } from '../state/create-store.ts';

export const useTree = createStore({ entries: [] as TreeEntry[], isComplete: true });

export async function refreshTree(): Promise<void> {
  useTree.setState(await api.files.tree());
}

export function filePaths(entries = useTree.getState().entries): string[] {
  return entries.flatMap(({ path, children }) => (children ? filePaths(children) : [path]));
}
