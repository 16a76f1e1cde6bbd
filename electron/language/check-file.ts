import { posix } from 'node:path';
import { InputError } from '../../shared/diagnostic.ts';
import type { CheckReport, UnbuiltCode } from '../../shared/ipc/language.ts';
import { GENERATED_FOLDER } from '../../shared/project.ts';
import type { Settings } from '../../shared/settings/settings.ts';
import { projectMistakes } from '../builder/project-mistakes.ts';
import { programOf, readFrameworkSources } from '../builder/toolchain.ts';
import { findPath } from '../project/files.ts';
import { openProject } from '../project/project.ts';
import { readSources } from '../project/read-sources.ts';
import { whyNotRead } from '../project/unbuilt-sources.ts';
import { planUnits, type Program } from '../toolchain/build/build-program.ts';
import { FRAMEWORK_INCLUDE_DIR } from '../toolchain/build/framework.ts';
import { presentDiagnostics } from '../toolchain/build/presentation.ts';
import { encodeFiles, type SourceSet } from '../toolchain/build/source-set.ts';
import { type Unit, UnitCompiler } from '../toolchain/build/unit-compiler.ts';
import { compileToPlainIr } from '../toolchain/clang/plain-ir.ts';
import { installedClang } from '../toolchain/host/installed-clang.ts';
import { readProjectSite } from '../webpages/project-site.ts';
import { findSkippedLines } from './skipped-lines.ts';

export interface CheckRequest {
  directory: string;
  path: string;
  /** Texts that stand in for files on disk, by path. */
  unsaved: Record<string, string>;
}

let framework: SourceSet | undefined;

/** The assembler is quick, and a check leaves nothing behind. */
const assembler = new UnitCompiler(
  installedClang,
  { get: () => undefined, set: () => undefined, tryLock: () => undefined },
  { frontEnd: '', backEnd: '' },
);

const isC = ({ path }: Unit): boolean => /\.[ch]$/i.test(path);

function includes({ sources, path }: Unit, header: string): boolean {
  const directives = (sources.text(path) ?? '').matchAll(
    /[#.]\s*include\s*["<](?:.*[/\\])?(.+?)[">]/g,
  );
  return [...directives].some(
    ([, name]) => name.toLowerCase() === posix.basename(header).toLowerCase(),
  );
}

/** A header often needs what precedes it, so it is checked through a file that includes it. */
function unitFor(path: string, allUnits: Unit[]): Unit | undefined {
  if (/\.inc$/i.test(path)) return allUnits.find((unit) => includes(unit, path));
  if (!/\.h$/i.test(path)) return allUnits.find((unit) => unit.path === path);
  const units = allUnits.filter(isC);
  const includer = units.find((unit) => includes(unit, path));
  if (includer || units.length === 0) return includer;
  const forcedHeaders = [
    ...(units[0].forcedHeaders ?? []),
    `${FRAMEWORK_INCLUDE_DIR}/taskFlyport.h`,
  ];
  return { ...units[0], path, forcedHeaders };
}

interface Planned {
  settings: Settings;
  program: Program;
  /** Absent if the file is not built. */
  unit?: Unit;
  /** Why that is so. */
  whyNot?: string;
}

/** Nothing if the settings are damaged or a file is unreadable: the project and the build say so. */
async function plan({ directory, path, unsaved }: CheckRequest): Promise<Planned | undefined> {
  try {
    const project = await openProject(directory);
    const { settings } = project;
    const files = await readSources(directory);
    for (const [name, bytes] of encodeFiles(Object.entries(unsaved))) {
      if (files.has(name)) files.set(name, bytes);
    }
    const site = settings.services.http ? await readProjectSite(project, files) : undefined;
    const program = programOf(files, settings, site);
    if (!program.files.has(path)) {
      return { settings, program, whyNot: files.has(path) ? whyUnused(path) : whyNotRead(path) };
    }
    framework ??= readFrameworkSources();
    const unit = unitFor(`project/${path}`, planUnits(program, { sources: framework }).user);
    return { settings, program, unit };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const whyUnused = (path: string): string =>
  /\.c$/i.test(path) ? 'the web server is off' : 'the pages are built in another way';

/** What a build would say about one file, short of generating code. It writes nothing. */
export async function checkFile(request: CheckRequest): Promise<CheckReport | undefined> {
  const planned = await plan(request);
  if (!planned?.unit) return undefined;
  const { unit, program, settings } = planned;
  const { diagnostics } = await (isC(unit)
    ? compileToPlainIr({ ...unit, clang: installedClang, files: unit.sources.files })
    : assembler.compile(unit));
  return {
    diagnostics: presentDiagnostics(diagnostics),
    mistakes: projectMistakes(program.files, settings),
  };
}

export async function findUnbuiltCode(request: CheckRequest): Promise<UnbuiltCode> {
  const { directory, path } = request;
  if (path.startsWith(`${GENERATED_FOLDER}/`)) {
    return { skippedLines: [], notice: `Each build writes ${path} anew, so edits do not last.` };
  }
  const { unit, whyNot } = (await plan(request)) ?? {};
  // A deleted file has its own banner, and an .inc among the pages is a part of a page.
  if (whyNot && /\.[chs]$/i.test(path) && (await findPath(directory, path))) {
    return { skippedLines: [], notice: `${path} is not built: ${whyNot}.` };
  }
  return { skippedLines: unit && isC(unit) ? await findSkippedLines(unit, `project/${path}`) : [] };
}
