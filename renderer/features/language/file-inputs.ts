import { isSource, useBuildInputs } from '../../workspace/build/inputs-store.ts';
import { useDocuments } from '../../workspace/documents/documents-store.ts';

/** Whether this is an open source file of the project, and not of the framework. */
export const isOwnSource = (path: string): boolean =>
  isSource(path) && useDocuments.getState().documents.get(path)?.isReadOnly === false;

/** Changes with whatever the compiler reads for this file: the disk, its text and unsaved headers. */
export function inputsOf(path: string): string {
  const { documents, dirtyPaths } = useDocuments.getState();
  const edits = dirtyPaths
    .filter((other) => other === path || /\.(h|inc)$/i.test(other))
    .map((other) => documents.get(other)?.model)
    .map((model) => `${model?.id}:${model?.getVersionId()}`);
  return [useBuildInputs.getState().diskDigest, ...edits].join();
}
