import type { BuildReport } from '../../shared/build.ts';
import { InputError } from '../../shared/diagnostic.ts';
import type { build, BuildState } from '../../shared/ipc/build.ts';
import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import { Builder, type BuildResult, type BuiltFirmware } from '../builder/builder.ts';
import type { Context } from './context.ts';
import { confineBuild } from './outward-links.ts';
import { digestPages, digestProgram } from './project-digests.ts';

/**
 * Builds the open project and shows the progress in the window, for services that need firmware.
 */
export type BuildFirmware = (signal?: AbortSignal) => Promise<BuildResult>;

const IDLE: BuildState = { isBuilding: false, steps: [] };

function withoutFirmware(result: BuildResult): BuildReport {
  const report: BuildReport & { firmware?: BuiltFirmware } = { ...result };
  delete report.firmware;
  return report;
}

async function refusalOf(directory: string): Promise<BuildResult | undefined> {
  try {
    await confineBuild(directory);
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      status: 'failed',
      diagnostics: [error.toDiagnostic()],
      compiledFiles: [],
      durationMs: 0,
    };
  }
}

/**
 * If the files cannot be read, the error stands in for the digest, so fixing it counts as a change.
 */
async function digestInputs(directory: string): Promise<string> {
  const digests = [digestProgram(directory), digestPages(directory)];
  return (await Promise.all(digests.map((digest) => digest.catch(String)))).join();
}

export function createBuildService(
  { workspace, onDispose }: Context,
  emit: Emit<typeof build>,
): Handlers<typeof build> & { buildFirmware: BuildFirmware; warmUp(): void } {
  const builder = new Builder();
  let state = IDLE;
  let isWarm = false;
  /** Only the latest build may change the state. */
  let latest: object | undefined;
  /** Reaches a build that the builder has not been given yet. */
  let cancellation = new AbortController();

  function cancelBuilds(): void {
    cancellation.abort();
    cancellation = new AbortController();
    builder.cancel();
  }

  function publish(next: BuildState): void {
    emit('changed', (state = next));
  }

  const buildFirmware: BuildFirmware = async (signal) => {
    const request = { directory: workspace.requireDirectory() };
    latest = request;
    publish({ ...state, isBuilding: true, steps: [] });
    const cancelled = AbortSignal.any([cancellation.signal, ...(signal ? [signal] : [])]);
    const inputs = await digestInputs(request.directory);
    const refusal = await refusalOf(request.directory);
    const result =
      refusal ??
      (await builder.build(request, {
        signal: cancelled,
        onProgress(step) {
          if (latest === request) publish({ ...state, steps: [...state.steps, step] });
        },
      }));
    if (latest === request) {
      const isOtherProgram = inputs !== state.report?.inputs;
      publish({ ...state, isBuilding: false, report: { ...withoutFirmware(result), inputs } });
      if (isOtherProgram) workspace.emit('rebuilt');
      workspace.emit('written');
    }
    return result;
  };

  workspace.on('switched', () => {
    latest = undefined;
    cancelBuilds();
    publish(IDLE);
    isWarm = false;
  });
  onDispose(() => {
    // Nothing may start the worker again.
    isWarm = true;
    return builder.dispose();
  });

  return {
    buildFirmware,
    warmUp() {
      if (!isWarm) builder.warmUp();
      isWarm = true;
    },
    state: () => state,
    inputs: () => digestInputs(workspace.requireDirectory()),
    start: async () => withoutFirmware(await buildFirmware()),
    cancel() {
      cancelBuilds();
      // Cancelling ends the worker, and the user is likely to build again.
      builder.warmUp();
    },
  };
}
