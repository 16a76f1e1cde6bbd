import type { ReactNode } from 'react';
import { useDocuments } from './documents-store.ts';

export function DirtyMark({ path }: { path: string }): ReactNode {
  const isDirty = useDocuments(({ dirtyPaths }) => dirtyPaths.includes(path));
  return isDirty && <span className="dirty-mark" role="img" aria-label="unsaved" />;
}
