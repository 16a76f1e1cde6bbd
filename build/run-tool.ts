import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { ROOT_DIR } from '../electron/installation.ts';

/** On Linux, a third of the share of a normal process: enough never to run into a time limit. */
const BACKGROUND_PRIORITY = 5;

export function runNode(...args: string[]): boolean {
  return spawnSync(process.execPath, args, { cwd: ROOT_DIR, stdio: 'inherit' }).status === 0;
}

export function toolScript(packageName: string, command: string): string {
  const folder = join(ROOT_DIR, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join(folder, typeof bin === 'string' ? bin : bin[command]);
}

/** Runs a package's command through Node itself, which needs no shell on any system. */
export function runTool(packageName: string, command: string, ...args: string[]): boolean {
  return runNode(toolScript(packageName, command), ...args);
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

/**
 * Starts Node now, with a lower priority, so that it takes what other steps leave of the cores. The
 * step waits for it, and only then shows what it printed.
 */
export function inBackground(name: string, ...args: string[]): Step {
  // A pipe would fill up while this process waits for another step.
  const log = join(ROOT_DIR, '.cache', `${name.toLowerCase()}.log`);
  mkdirSync(dirname(log), { recursive: true });
  const output = openSync(log, 'w');
  const child = spawn(process.execPath, args, { cwd: ROOT_DIR, stdio: ['ignore', output, output] });
  closeSync(output);
  if (child.pid) setPriority(child.pid, Math.max(getPriority(), BACKGROUND_PRIORITY));
  const exited = once(child, 'exit');
  return [
    name,
    async () => {
      const [status] = await exited;
      process.stdout.write(readFileSync(log));
      return status === 0;
    },
  ];
}
