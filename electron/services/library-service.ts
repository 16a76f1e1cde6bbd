import { posix } from 'node:path';
import type { Handlers } from '../../shared/ipc/define.ts';
import type { library } from '../../shared/ipc/library.ts';
import { DOC_PAGE } from '../../shared/project.ts';
import { findPath } from '../project/files.ts';
import { importLibrary } from '../project/libraries/import-library.ts';
import type { Context } from './context.ts';

/** `docUrl` is where the preview server shows the open project's Doc folder. */
export function createLibraryService(
  { pickedFolders, workspace }: Context,
  docUrl: string,
): Handlers<typeof library> {
  return {
    async import({ source, replace }) {
      const directory = workspace.requireDirectory();
      try {
        return await importLibrary(directory, pickedFolders.require(source), { replace });
      } finally {
        workspace.emit('written');
      }
    },

    async docPage() {
      const page = await findPath(workspace.requireDirectory(), DOC_PAGE);
      return page && docUrl + posix.basename(page);
    },
  };
}
