import { buildParts } from '../build-parts.ts';
import { CHECKS } from '../checks.ts';
import { checkExercisedFunctions, clearCallLog } from '../exercised-functions.ts';
import { runSteps, runTool } from '../run-tool.ts';

clearCallLog();
await runSteps([
  ...CHECKS,
  ['Build', () => buildParts()],
  ['Vitest', () => runTool('vitest', 'vitest', 'run')],
  ['Framework functions exercised', checkExercisedFunctions],
  ['Playwright', () => runTool('@playwright/test', 'playwright', 'test')],
]);
