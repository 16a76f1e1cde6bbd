import { clangFormat } from '../checks.ts';
import { runSteps, runTool } from '../run-tool.ts';

await runSteps([
  ['Prettier', () => runTool('prettier', 'prettier', '--write', '--list-different', '.')],
  ['clang-format', () => clangFormat('-i')],
]);
