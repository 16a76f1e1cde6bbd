import { rm } from 'node:fs/promises';
import { buildProject } from '../../electron/builder/build-project.ts';
import { programOf, Toolchain } from '../../electron/builder/toolchain.ts';
import { createProject } from '../../electron/project/create-project.ts';
import type { LinkedProgram } from '../../electron/toolchain/build/build-program.ts';
import type { CompileMode } from '../../electron/toolchain/clang/options.ts';
import { CallbackIndex } from '../../electron/webpages/callback-index.ts';
import { readWebCode } from '../../electron/webpages/callbacks.ts';
import { buildWithSite } from '../../electron/webpages/site-build.ts';
import { siteOfPages } from '../../electron/webpages/site.ts';
import type { BoardId } from '../../shared/boards/board-id.ts';
import { type Diagnostic, formatDiagnostic } from '../../shared/diagnostic.ts';
import { completeSettings, type PartialSettings } from '../../shared/settings/settings.ts';
import { PAGES_FOLDER } from '../../shared/web-pages.ts';

export interface FirmwareSource {
  /** By project-relative path. */
  files: Record<string, string | Uint8Array>;
  board?: BoardId;
  settings?: PartialSettings;
  /** How the files are compiled. Default: `user`. */
  mode?: CompileMode;
}

export interface Firmware extends LinkedProgram {
  board: BoardId;
  /** Warnings. */
  diagnostics: Diagnostic[];
}

export class BuildError extends Error {
  constructor(readonly diagnostics: Diagnostic[]) {
    super(`The build failed:\n${diagnostics.map(formatDiagnostic).join('\n')}`);
  }
}

const toolchain = new Toolchain();
let frameworkChecked: Promise<void> | undefined;

/** A broken framework file fails `npm run build`; here it fails only the tests that link it. */
async function checkFramework() {
  const errors = (await toolchain.framework()).diagnostics.filter((d) => d.severity === 'error');
  if (errors.length > 0) {
    console.error(`THE FRAMEWORK HAS ERRORS:\n${errors.map(formatDiagnostic).join('\n')}`);
  }
}

function siteOf(files: Map<string, Uint8Array>) {
  const pages = [...files]
    .map(([path, bytes]) => ({ parts: path.split(/[\\/]/), bytes }))
    .filter(({ parts }) => parts[0] === PAGES_FOLDER)
    .map(({ parts, bytes }) => ({ name: parts.slice(1).join('/'), bytes, time: 0 }));
  return siteOfPages(pages, { index: new CallbackIndex(), code: readWebCode(files) });
}

/** Builds in this process, through the real driver and its disk cache. Throws a `BuildError`. */
export async function buildFirmware(source: FirmwareSource): Promise<Firmware> {
  await (frameworkChecked ??= checkFramework());
  const settings = completeSettings({
    ...source.settings,
    board: source.board ?? source.settings?.board,
  });
  const files = new Map(
    Object.entries(source.files).map(([path, content]) => [path, Buffer.from(content)]),
  );
  const site = settings.services.http ? siteOf(files) : undefined;
  const { linked, diagnostics } = await buildWithSite(site, settings, (content) =>
    toolchain.build({ ...programOf(files, settings, content), mode: source.mode ?? 'user' }),
  );
  if (!linked) throw new BuildError(diagnostics);
  return { ...linked, board: settings.board, diagnostics };
}

/** Builds a project in this process, where Clang is loaded already. A command then finds it cached. */
export async function buildFolder(directory: string, board?: BoardId) {
  const result = await buildProject(toolchain, { directory, board });
  return { ...result, messages: result.diagnostics.map(formatDiagnostic) };
}

export async function buildHex(directory: string, board?: BoardId) {
  const result = await buildFolder(directory, board);
  if (result.status !== 'built') throw new BuildError(result.diagnostics);
  return result.hexPath;
}

/** Creates a Wi-Fi project whose objects are in the cache, and leaves the build to the test. */
export async function compileExample(directory: string, example: string) {
  await createProject({ directory, board: 'wifi', example });
  await rm(await buildHex(directory));
}
