import { basename } from 'node:path';
import { type Diagnostic, InputError } from '../../shared/diagnostic.ts';
import type { Handlers } from '../../shared/ipc/define.ts';
import type { ImportResult, web } from '../../shared/ipc/web.ts';
import type { Project } from '../../shared/project.ts';
import { STORAGE_BYTES } from '../../shared/web-pages.ts';
import { openProject } from '../project/project.ts';
import { isLeftOutOfSite, readPageFolder } from '../webpages/page-folder.ts';
import { addMissingCallbacks, readProjectSite } from '../webpages/project-site.ts';
import { importPages, recoverPages } from '../webpages/replace-pages.ts';
import { overflowError } from '../webpages/site-checks.ts';
import type { Page } from '../webpages/site.ts';
import { uploadImage, uploadUrl } from '../webpages/upload.ts';
import type { Context } from './context.ts';
import { readDocFile } from './doc-pages.ts';
import { startPreviewServer } from './preview-server.ts';
import { confineBuild } from './outward-links.ts';

export async function createWebService(
  { workspace, pickedFolders, onDispose }: Context,
  leadsToBoard: (hostPort: number) => boolean,
): Promise<Handlers<typeof web> & { previewOrigin: string; docUrl: string }> {
  let previewedPort = 0;
  const preview = await startPreviewServer(
    () => (leadsToBoard(previewedPort) ? previewedPort : undefined),
    (path) => readDocFile(workspace.requireDirectory(), path),
  );
  const disposal = new AbortController();
  onDispose(() => disposal.abort());
  onDispose(() => preview.close());

  const confined = (): Promise<string> => confineBuild(workspace.requireDirectory());
  const project = async (): Promise<Project> => openProject(await confined());

  async function writing<Result>(work: Promise<Result>): Promise<Result> {
    try {
      return await work;
    } finally {
      workspace.emit('written');
    }
  }

  async function take(pages: Page[], diagnostics: Diagnostic[] = []): Promise<ImportResult> {
    const backup = await writing(importPages(await confined(), pages));
    return { fileCount: pages.length, backup, diagnostics };
  }

  async function image(): Promise<Uint8Array> {
    const site = await readProjectSite(await project());
    const fault =
      site.imageBytes > STORAGE_BYTES.external
        ? overflowError(site, 'external', STORAGE_BYTES.external)
        : site.diagnostics.find(({ severity }) => severity === 'error');
    if (fault)
      throw new InputError(
        fault.message,
        fault.file ? { file: fault.file, line: fault.line } : undefined,
      );
    if (site.files.length === 0) throw new InputError('The project has no pages.');
    await writing(site.saveIndex('import'));
    return site.image;
  }

  return {
    previewOrigin: preview.origin,
    docUrl: preview.docUrl,
    image,

    async site() {
      const { origin, files, variables, imageBytes, diagnostics } = await readProjectSite(
        await project(),
      );
      return { origin, files, variables, imageBytes, diagnostics };
    },

    async importFolder({ directory }) {
      const { pages, diagnostics } = await readPageFolder(
        pickedFolders.require(directory),
        basename(directory),
      );
      return take(pages, diagnostics);
    },

    importDropped: (pages) => take(pages.filter(({ name }) => !isLeftOutOfSite(name))),
    recover: async () => writing(recoverPages(await project())),

    async addCallbacks() {
      const { file, line } = await writing(addMissingCallbacks(await project()));
      return { file, line };
    },

    async upload({ address, user, password }) {
      const url = uploadUrl(address);
      if (user !== '') [url.username, url.password] = [user, password].map(encodeURIComponent);
      await uploadImage(await image(), url, disposal.signal);
    },

    preview({ hostPort }) {
      if (!leadsToBoard(hostPort))
        throw new InputError(`Port ${hostPort} does not lead to the board.`);
      previewedPort = hostPort;
      return preview.origin;
    },
  };
}
