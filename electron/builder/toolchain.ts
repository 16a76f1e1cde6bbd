import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { BuildProgress } from '../../shared/build.ts';
import { hasErrors } from '../../shared/diagnostic.ts';
import type { Settings } from '../../shared/settings/settings.ts';
import { cacheDirectory, FRAMEWORK_DIR, PREBUILT_FRAMEWORK_FILE } from '../installation.ts';
import { projectDefines } from '../project/generated/defines.ts';
import { generateDeviceFiles } from '../project/generated/device-files.ts';
import { PIN_LABELS_HEADER } from '../project/generated/pin-plan-source.ts';
import { generateSources } from '../project/generated/sources.ts';
import { adaptSources } from '../project/legacy/adapt-sources.ts';
import type { ObjectFile } from '../toolchain/assembler/object-file.ts';
import {
  buildProgram,
  type Program,
  type ProgramResult,
} from '../toolchain/build/build-program.ts';
import {
  compileFramework,
  type Framework,
  FRAMEWORK_INCLUDE_DIR,
  frameworkKey,
} from '../toolchain/build/framework.ts';
import { encodeFiles, type Files, placedUnder, SourceSet } from '../toolchain/build/source-set.ts';
import { UnitCompiler } from '../toolchain/build/unit-compiler.ts';
import { compileToIr } from '../toolchain/clang/compile-to-ir.ts';
import { DiskCache } from '../toolchain/host/disk-cache.ts';
import { toolchainFingerprints } from '../toolchain/host/fingerprints.ts';
import { installedClang } from '../toolchain/host/installed-clang.ts';
import { webSources, withoutUnusedWebSources } from '../webpages/site-build.ts';
import type { SiteContent } from '../webpages/site-sources.ts';

/** dist/framework.json. It is used only while its key fits the sources and the toolchain. */
export interface PrebuiltFramework {
  key: string;
  objects: ObjectFile[];
}

type OnProgress = (progress: BuildProgress) => void;

export function readFrameworkSources(): SourceSet {
  const files = readdirSync(FRAMEWORK_DIR, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.(c|s|h|inc)$/.test(path))
    .map((path) => [path.replaceAll(sep, '/'), readFileSync(join(FRAMEWORK_DIR, path))] as const);
  return new SourceSet(
    new Map([
      ...placedUnder('framework', new Map(files)),
      ...placedUnder(FRAMEWORK_INCLUDE_DIR, encodeFiles(generateDeviceFiles())),
    ]),
  );
}

function readPrebuilt(): PrebuiltFramework | undefined {
  try {
    return JSON.parse(readFileSync(PREBUILT_FRAMEWORK_FILE, 'utf8'));
  } catch {
    // Missing or damaged: the framework is compiled instead.
    return undefined;
  }
}

export function programOf(files: Files, settings: Settings, site?: SiteContent): Program {
  const adapted = adaptSources(withoutUnusedWebSources(files, settings), settings);
  return {
    files: adapted.files,
    generated: new Map([
      ...encodeFiles([...generateSources(settings), ...adapted.generated]),
      ...webSources(settings, site),
    ]),
    defines: [...projectDefines(settings), ...adapted.defines],
    forcedHeaders: Object.keys(settings.pins).length > 0 ? [PIN_LABELS_HEADER] : [],
    mode: 'user',
    standard: settings.build.standard,
  };
}

/** The build driver with its disk cache and the installed framework. */
export class Toolchain {
  private readonly compiler: UnitCompiler;
  private loaded?: Framework;

  constructor(cacheDir = cacheDirectory()) {
    this.compiler = new UnitCompiler(
      installedClang,
      new DiskCache(cacheDir),
      toolchainFingerprints(),
    );
  }

  async framework(onProgress?: OnProgress): Promise<Framework> {
    if (this.loaded) return this.loaded;
    const sources = readFrameworkSources();
    const prebuilt = readPrebuilt();
    const framework =
      prebuilt?.key === frameworkKey(sources, this.compiler.fingerprints)
        ? { sources, objects: prebuilt.objects, diagnostics: [], compiledFiles: [] }
        : await compileFramework(this.compiler, sources, (progress) =>
            onProgress?.({ ...progress, stage: 'framework' }),
          );
    this.loaded = { ...framework, compiledFiles: [] };
    return framework;
  }

  /** Loads Clang, by compiling an empty file past the cache. */
  async warmUp(): Promise<void> {
    const path = 'project/empty.c';
    const files = new Map([...readFrameworkSources().files, [path, new Uint8Array()]]);
    await compileToIr({
      clang: installedClang,
      path,
      files,
      includeDirs: [FRAMEWORK_INCLUDE_DIR],
      defines: [],
      mode: 'user',
    });
  }

  toPrebuilt({ sources, objects }: Framework): PrebuiltFramework {
    return { key: frameworkKey(sources, this.compiler.fingerprints), objects };
  }

  /** A fault in the framework shows only if the link fails, which it may well have caused. */
  async build(program: Program, onProgress?: OnProgress): Promise<ProgramResult> {
    const framework = await this.framework(onProgress);
    let linking = false;
    const result = await buildProgram(this.compiler, framework, program, (progress) => {
      linking = progress.stage === 'link';
      onProgress?.(progress);
    });
    if (linking && !result.linked && hasErrors(framework.diagnostics)) {
      result.diagnostics.push(...framework.diagnostics);
    }
    return result;
  }
}
