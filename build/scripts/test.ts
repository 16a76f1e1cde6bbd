import { buildParts } from '../build-parts.ts';
import { checkExercisedFunctions, clearCallLog } from '../exercised-functions.ts';
import { inBackground, runSteps, runTool } from '../run-tool.ts';

clearCallLog();
await runSteps([
  ['Build', () => buildParts()],
  inBackground('Lint', '--import', 'tsx', 'build/scripts/lint.ts'),
  ['Vitest', () => runTool('vitest', 'vitest', 'run')],
  ['Framework functions exercised', checkExercisedFunctions],
  ['Playwright', () => runTool('@playwright/test', 'playwright', 'test')],
]);
if (!process.env.FLYPORT_WINDOWS_NODE) {
  console.log(
    'Left out: the tests of Windows under Wine. See "Test on Windows" in CONTRIBUTING.md.',
  );
}
