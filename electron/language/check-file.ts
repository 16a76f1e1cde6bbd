import { posix } from 'node:path';
import { InputError } from '../../shared/diagnostic.ts';
import type { CheckReport } from '../../shared/ipc/language.ts';
import { openProject } from '../project/project.ts';
import { readSources } from '../project/read-sources.ts';
import { planUnits } from '../toolchain/build/build-program.ts';
import { FRAMEWORK_INCLUDE_DIR } from '../toolchain/build/framework.ts';
import { presentDiagnostics } from '../toolchain/build/presentation.ts';
import { encodeFiles, type SourceSet } from '../toolchain/build/source-set.ts';
import { type Unit, UnitCompiler } from '../toolchain/build/unit-compiler.ts';
import { compileToPlainIr } from '../toolchain/clang/plain-ir.ts';
import { programOf, readFrameworkSources } from '../toolchain/host/toolchain.ts';
import { readProjectSite } from '../webpages/project-site.ts';
import { projectMistakes } from './project-mistakes.ts';

export interface CheckRequest {
  directory: string;
  path: string;
  /** Texts that stand in for files on disk, by path. */
  unsaved: Record<string, string>;
}

let framework: SourceSet | undefined;

/** The assembler is quick, and a check leaves nothing behind. */
const assembler = new UnitCompiler(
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

/** What a build would say about one file, short of generating code. It writes nothing. */
export async function checkFile(request: CheckRequest): Promise<CheckReport | undefined> {
  const { directory, path, unsaved } = request;
  try {
    const project = await openProject(directory);
    const { settings } = project;
    const files = await readSources(directory);
    if (!files.has(path)) return undefined;
    for (const [name, bytes] of encodeFiles(Object.entries(unsaved))) {
      if (files.has(name)) files.set(name, bytes);
    }
    const site = settings.services.http ? await readProjectSite(project, files) : undefined;
    const program = programOf(files, settings, site);
    framework ??= readFrameworkSources();
    const unit = unitFor(`project/${path}`, planUnits(program, { sources: framework }).user);
    if (!unit) return undefined;
    const { diagnostics } = await (isC(unit)
      ? compileToPlainIr({ ...unit, files: unit.sources.files })
      : assembler.compile(unit));
    return {
      diagnostics: presentDiagnostics(diagnostics),
      mistakes: projectMistakes(program.files, settings),
    };
  } catch (error) {
    // Damaged settings and unreadable files are the project's and the build's to report.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
