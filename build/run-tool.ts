import { execFile, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { ROOT_DIR } from '../electron/installation.ts';

export function runNode(...args: string[]): boolean {
  return spawnSync(process.execPath, args, { cwd: ROOT_DIR, stdio: 'inherit' }).status === 0;
}

/** Runs a package's command through Node itself, which needs no shell on any system. */
export function runTool(packageName: string, command: string, ...args: string[]): boolean {
  const folder = join(ROOT_DIR, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return runNode(join(folder, typeof bin === 'string' ? bin : bin[command]), ...args);
}

/** Sorted, and relative to the root. */
export function filesUnder(folders: string[], pattern: RegExp = /./): string[] {
  return folders
    .flatMap((folder) =>
      readdirSync(join(ROOT_DIR, folder), { recursive: true, withFileTypes: true }),
    )
    .filter((entry) => entry.isFile() && pattern.test(entry.name))
    .map((entry) => relative(ROOT_DIR, join(entry.parentPath, entry.name)))
    .sort();
}

export type Step = [name: string, run: () => boolean | Promise<boolean>];

/** Runs every step, so that one pass shows all that is wrong, and sets the exit code. */
export async function runSteps(steps: Step[]): Promise<void> {
  const failed: string[] = [];
  for (const [name, run] of steps) {
    console.log(`== ${name}`);
    if (!(await run())) failed.push(name);
  }
  if (failed.length === 0) return;
  console.error(`Failed: ${failed.join(', ')}`);
  process.exitCode = 1;
}

/** Starts Node now. The step waits for it, and only then shows what it printed. */
export function inBackground(name: string, ...args: string[]): Step {
  const finished = new Promise<[boolean, string]>((resolve) =>
    execFile(process.execPath, args, { cwd: ROOT_DIR }, (error, stdout, stderr) =>
      resolve([error === null, stdout + stderr]),
    ),
  );
  return [
    name,
    async () => {
      const [passed, printed] = await finished;
      process.stdout.write(printed);
      return passed;
    },
  ];
}
