import { basename } from 'node:path';
import { type Diagnostic, InputError } from '../../shared/diagnostic.ts';
import type { Handlers } from '../../shared/ipc/define.ts';
import type { ImportResult, web } from '../../shared/ipc/web.ts';
import { isForwardHost } from '../../shared/network/lan-settings.ts';
import type { Project } from '../../shared/project.ts';
import { STORAGE_BYTES } from '../../shared/web-pages.ts';
import { openProject } from '../project/project.ts';
import type { OpenForwards } from '../terminals/open-forwards.ts';
import { isLeftOutOfSite, readPageFolder } from '../webpages/page-folder.ts';
import { addMissingCallbacks, readProjectSite } from '../webpages/project-site.ts';
import { importPages, recoverPages } from '../webpages/replace-pages.ts';
import { overflowError } from '../webpages/site-checks.ts';
import type { WebPage, Site } from '../webpages/site.ts';
import { uploadImage, uploadUrl } from '../webpages/upload.ts';
import { checkVariables } from '../webpages/variable-marks.ts';
import type { Context } from './context.ts';
import { readDocFile } from './doc-pages.ts';
import type { JobRunner } from './jobs-service.ts';
import { startPreviewServer } from './preview-server.ts';
import { digestPages } from './project-digests.ts';
import { confineBuild } from './outward-links.ts';

const EMULATED_BOARD = 'the emulated board';

export async function createWebService(
  { workspace, pickedFolders, onDispose }: Context,
  jobs: JobRunner,
  forwards: OpenForwards,
): Promise<Handlers<typeof web> & { previewOrigin: string; docUrl: string; noteRunStart(): void }> {
  const leadsToBoard = (hostPort: number): boolean => forwards.at('tcp', hostPort) !== undefined;
  let previewedPort = 0;
  const preview = await startPreviewServer(
    () => (leadsToBoard(previewedPort) ? previewedPort : undefined),
    (path) => readDocFile(workspace.requireDirectory(), path),
  );
  onDispose(() => preview.close());
  const digestOpenPages = (): Promise<string> =>
    digestPages(workspace.requireDirectory()).catch(() => '');
  let emulatedPages = Promise.resolve('');
  let uploadedPort = 0;
  // The emulated board keeps uploaded pages only until its run ends.
  forwards.on('changed', () => leadsToBoard(uploadedPort) || jobs.forgetSuccess(EMULATED_BOARD));

  const confined = (): Promise<string> => confineBuild(workspace.requireDirectory());
  const project = async (): Promise<Project> => openProject(await confined());

  async function writing<Result>(work: Promise<Result>): Promise<Result> {
    try {
      return await work;
    } finally {
      workspace.emit('written');
    }
  }

  async function take(pages: WebPage[], diagnostics: Diagnostic[] = []): Promise<ImportResult> {
    const backup = await writing(importPages(await confined(), pages));
    return { fileCount: pages.length, backup, diagnostics };
  }

  async function siteToSend(directory: string): Promise<Site> {
    const site = await readProjectSite(await openProject(await confineBuild(directory)));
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
    return site;
  }

  return {
    previewOrigin: preview.origin,
    docUrl: preview.docUrl,
    image: async () => (await siteToSend(workspace.requireDirectory())).image,
    noteRunStart: () => void (emulatedPages = digestOpenPages()),
    isPreviewOutdated: async () => (await digestOpenPages()) !== (await emulatedPages),
    previewedPath: preview.takeLoadedPath,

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

    upload({ address, user, password }) {
      const url = uploadUrl(address);
      if (user !== '') [url.username, url.password] = [user, password].map(encodeURIComponent);
      const directory = workspace.requireDirectory();
      const isEmulated = isForwardHost(url.hostname) && leadsToBoard(Number(url.port));
      if (isEmulated) uploadedPort = Number(url.port);
      return jobs.run({
        kind: 'upload',
        source: basename(directory),
        target: isEmulated ? EMULATED_BOARD : url.host,
        digestInputs: () => digestPages(directory),
        async work({ signal, report }) {
          const sentPages = digestPages(directory).catch(() => '');
          const { image, variables } = await siteToSend(directory);
          report({ text: `Sending ${Math.ceil(image.length / 1024).toLocaleString('en')} KB` });
          const { variableMarks } = await uploadImage(image, url, signal);
          if (isEmulated) emulatedPages = sentPages;
          return {
            message: `Uploaded the pages to ${isEmulated ? EMULATED_BOARD : 'the board'}.`,
            warning: checkVariables(variables, variableMarks),
          };
        },
      });
    },

    preview({ hostPort }) {
      if (!leadsToBoard(hostPort))
        throw new InputError(`Port ${hostPort} does not lead to the board.`);
      previewedPort = hostPort;
      return preview.origin;
    },
  };
}
