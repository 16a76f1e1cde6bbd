import { buildParts } from '../build-parts.ts';
import { CHECKS } from '../checks.ts';
import { runSteps, runTool } from '../run-tool.ts';

await runSteps([
  ...CHECKS,
  ['Build', () => buildParts()],
  ['Vitest', () => runTool('vitest', 'vitest', 'run')],
  ['Playwright', () => runTool('@playwright/test', 'playwright', 'test')],
]);
