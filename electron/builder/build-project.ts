import { resolve } from 'node:path';
import type { BuildProgress, MemoryOverflow } from '../../shared/build.ts';
import { type Diagnostic, hasErrors, InputError } from '../../shared/diagnostic.ts';
import { diagnoseSettings } from '../project/build-settings.ts';
import { withReplacedFiles } from '../project/legacy/replaced-files.ts';
import { checkPinLabels } from '../project/pin-plan.ts';
import { openProject } from '../project/project.ts';
import { readSources } from '../project/read-sources.ts';
import { noteUnbuiltSources } from '../project/unbuilt-sources.ts';
import { buildWithSite, prepareSite, writeExternalPages } from '../webpages/site-build.ts';
import type { BuildRequest, BuildResult } from './build-messages.ts';
import { defaultHexPath, writeFirmware, writeGeneratedSources } from './build-outputs.ts';
import { projectMistakes } from './project-mistakes.ts';
import { programOf, type Toolchain } from './toolchain.ts';

/** From a project's folder to its hex file. A failed build leaves the last good one in place. */
export async function buildProject(
  toolchain: Toolchain,
  request: BuildRequest,
  onProgress?: (progress: BuildProgress) => void,
): Promise<BuildResult> {
  const startedAt = performance.now();
  const diagnostics: Diagnostic[] = [];
  const compiledFiles: string[] = [];
  const foundByChecks: Diagnostic[] = [];
  let programBytes: number | undefined;
  let overflow: MemoryOverflow | undefined;
  const failure = (): BuildResult => ({
    status: 'failed',
    programBytes,
    overflow,
    diagnostics,
    foundByChecks,
    compiledFiles,
    durationMs: performance.now() - startedAt,
  });
  try {
    const project = await openProject(request.directory);
    const settings = { ...project.settings, board: request.board ?? project.settings.board };
    diagnostics.push(...diagnoseSettings(project, settings.board));
    if (hasErrors(diagnostics)) return failure();
    await checkPinLabels(settings.pins);
    const sources = await readSources(project.directory);
    const site = await prepareSite({ ...project, settings }, sources);
    const { files, generated } = programOf(sources, settings, site);
    diagnostics.push(...(await writeGeneratedSources(project.directory, generated)));

    const { linked, ...result } = await buildWithSite(site, settings, (content) =>
      toolchain.build(programOf(sources, settings, content), onProgress),
    );
    const explained = await withReplacedFiles(project, sources, result.diagnostics);
    const mistakes = projectMistakes(files, settings);
    diagnostics.push(...(await noteUnbuiltSources(project.directory, explained)), ...mistakes);
    foundByChecks.push(...result.foundByChecks, ...mistakes);
    compiledFiles.push(...result.compiledFiles);
    ({ programBytes, overflow } = result);
    if (linked) {
      const hexPath = resolve(request.hexPath ?? defaultHexPath(project, settings.board));
      await writeFirmware(hexPath, linked);
      const { image, debugInfo, flashBytes, ramBytes } = linked;
      const externalPages = await writeExternalPages(site, project);
      return {
        status: 'built',
        hexPath,
        flashBytes,
        ramBytes,
        programBytes,
        firmware: {
          words: image.words,
          debugInfo,
          board: settings.board,
          pins: settings.pins,
          externalPages,
          httpPort: site && settings.http.port,
        },
        diagnostics,
        foundByChecks,
        compiledFiles,
        durationMs: performance.now() - startedAt,
      };
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    diagnostics.push(error.toDiagnostic());
  }
  return failure();
}
