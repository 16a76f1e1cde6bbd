import type { LinkedProgram } from '../../electron/toolchain/build/build-program.ts';
import type { CompileMode } from '../../electron/toolchain/build/unit-compiler.ts';
import { programOf, Toolchain } from '../../electron/toolchain/host/toolchain.ts';
import type { BoardId } from '../../shared/boards/board-id.ts';
import { type Diagnostic, formatDiagnostic } from '../../shared/diagnostic.ts';
import { completeSettings, type PartialSettings } from '../../shared/settings/settings.ts';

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
  const { linked, diagnostics } = await toolchain.build({
    ...programOf(files, settings),
    mode: source.mode ?? 'user',
  });
  if (!linked) throw new BuildError(diagnostics);
  return { ...linked, board: settings.board, diagnostics };
}
