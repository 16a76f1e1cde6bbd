import { runTool } from '../run-tool.ts';

// build/test-groups.ts decides which files are quick. None of them needs a build.
const passed = runTool('vitest', 'vitest', 'run', '--project=quick*', ...process.argv.slice(2));
if (!passed) process.exitCode = 1;
