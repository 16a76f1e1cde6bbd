import { availableParallelism } from 'node:os';
import { defineConfig, type TestProjectConfiguration } from 'vitest/config';
import { LATE_OPTIMISATION } from './build/late-optimisation.ts';
import { testFiles } from './build/test-groups.ts';

const files = testFiles();

const common = {
  // Limits are only there to end a test that has failed; a busy machine must not reach them.
  testTimeout: 300_000,
  hookTimeout: 300_000,
  // See electron/toolchain/host/fingerprints.ts.
  env: { FLYPORT_SOURCES_READ_AT: String(Date.now()) },
};

/**
 * A process that many files share loads Clang, the framework and the emulator only once. Node loads
 * the modules itself, as the emulator is much slower when Vite stands between them.
 */
const shared = {
  isolate: false,
  experimental: { viteModuleRunner: false, nodeLoader: false },
  execArgv: [LATE_OPTIMISATION, '--import', 'tsx'],
};
const isolated = { execArgv: [LATE_OPTIMISATION] };

function projects(name: string, isQuick: boolean): TestProjectConfiguration[] {
  const paths = (isIsolated: boolean): string[] =>
    files
      .filter((file) => file.isQuick === isQuick && file.isIsolated === isIsolated)
      .map(({ path }) => path);
  return [
    { test: { ...common, ...shared, name, include: paths(false) } },
    { test: { ...common, ...isolated, name: `${name}-isolated`, include: paths(true) } },
  ];
}

export default defineConfig({
  test: {
    maxWorkers: Math.min(availableParallelism(), 8),
    // Projects run in the order of their names. With the quick files last, no core ends up idle.
    projects: [...projects('integration', false), ...projects('quick', true)],
  },
});
