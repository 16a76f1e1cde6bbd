import { CHECKS } from '../checks.ts';
import { runSteps } from '../run-tool.ts';

await runSteps(CHECKS);
