import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished } from 'vitest';
import { LATE_OPTIMISATION } from '../../build/late-optimisation.ts';
import { bundlePath, ROOT_DIR } from '../../electron/installation.ts';

export interface CommandOptions {
  /** Written to stdin, which is then closed. Without it stdin stays open. */
  input?: string | Uint8Array;
  cwd?: string;
  env?: Record<string, string | undefined>;
}

const builtParts = new Set<string>();

/** Brings dist/ up to date before the tests of a file. After `npm run build` it does nothing. */
export function useBundledCommand(...moreParts: string[]) {
  beforeAll(() => {
    const parts = ['node', 'bootloader', ...moreParts].filter((part) => !builtParts.has(part));
    if (parts.length === 0 || process.env.FLYPORT_DIST_IS_CURRENT) return;
    const script = join(ROOT_DIR, 'build', 'bootstrap.js');
    const build = spawnSync(process.execPath, [script, 'build', ...parts], { encoding: 'utf8' });
    expect(build.status, build.stderr).toBe(0);
    for (const part of parts) builtParts.add(part);
  });
}

/** Starts the real, bundled `flyport` command. */
export function startFlyport(args: string[], { input, cwd, env }: CommandOptions = {}) {
  const child = spawn(process.execPath, [LATE_OPTIMISATION, bundlePath('cli'), ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const chunks: Buffer[] = [];
  let stderr = '';
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  if (input !== undefined) child.stdin.end(input);

  const ended = once(child, 'close').then(([status]) => {
    const bytes = Buffer.concat(chunks);
    return { status: status as number | null, stdout: bytes.toString(), bytes, stderr };
  });
  /** Gives stdout so far, once it holds `text`. */
  async function printed(text: string) {
    while (!Buffer.concat(chunks).includes(text)) {
      const event = await Promise.race([once(child.stdout, 'data'), ended]);
      if ('status' in event) throw new Error(`flyport ended without printing ${text}: ${stderr}`);
    }
    return Buffer.concat(chunks).toString();
  }
  return { child, ended, printed };
}

export function flyport(args: string[], options?: CommandOptions) {
  return startFlyport(args, options).ended;
}
