import { buildParts } from '../build-parts.ts';
import { checkExercisedFunctions, clearCallLog } from '../exercised-functions.ts';
import { inBackground, runSteps, runTool, toolScript } from '../run-tool.ts';

clearCallLog();
const lint = inBackground('Lint', '--import', 'tsx', 'build/scripts/lint.ts');
const built = await buildParts();
if (built) process.env.FLYPORT_DIST_IS_CURRENT = '1';

// The window's tests spend much of their time waiting, and Vitest fills those gaps.
const vitest = inBackground('Vitest', toolScript('vitest', 'vitest'), 'run');
await runSteps([
  ['Build', () => built],
  ['Playwright', () => runTool('@playwright/test', 'playwright', 'test')],
  vitest,
  ['Framework functions exercised', checkExercisedFunctions],
  lint,
]);
if (!process.env.FLYPORT_WINDOWS_NODE) {
  console.log(
    'Left out: the tests of Windows under Wine. See "Test on Windows" in CONTRIBUTING.md.',
  );
}
