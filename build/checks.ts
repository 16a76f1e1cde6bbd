import { filesUnder, runTool, type Step } from './run-tool.ts';

const SOURCE_FOLDERS = ['electron', 'shared', 'renderer', 'build', 'tests'];
/** Windows limits the length of a command line. */
const FILES_PER_CALL = 200;

export function clangFormat(...options: string[]): boolean {
  const files = filesUnder(['resources', 'tests'], /\.[ch]$/);
  let passed = true;
  while (files.length > 0) {
    const batch = files.splice(0, FILES_PER_CALL);
    passed = runTool('@wasm-fmt/clang-format', 'clang-format', ...options, ...batch) && passed;
  }
  return passed;
}

export const CHECKS: Step[] = [
  ['Prettier', () => runTool('prettier', 'prettier', '--check', '.')],
  ['clang-format', () => clangFormat('--dry-run', '--Werror')],
  ['ESLint', () => runTool('eslint', 'eslint', '--max-warnings=0', '.')],
  ['Layers', () => runTool('dependency-cruiser', 'depcruise', ...SOURCE_FOLDERS)],
  ['Types (Node)', () => runTool('typescript', 'tsc', '-p', '.')],
  ['Types (renderer)', () => runTool('typescript', 'tsc', '-p', 'renderer')],
];
