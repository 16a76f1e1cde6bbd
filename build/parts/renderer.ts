import { existsSync, renameSync, rmSync } from 'node:fs';
import { RENDERER_DIR } from '../../electron/installation.ts';
import { runTool } from '../run-tool.ts';

/** Built beside the old folder and then swapped in, as a running IDE may be serving that. */
export function buildPart(): boolean {
  const fresh = `${RENDERER_DIR}.${process.pid}.new`;
  const old = `${RENDERER_DIR}.${process.pid}.old`;
  const built = runTool('vite', 'vite', 'build', '--outDir', fresh, '--logLevel', 'warn');
  if (built) {
    if (existsSync(RENDERER_DIR)) renameSync(RENDERER_DIR, old);
    renameSync(fresh, RENDERER_DIR);
  }
  for (const folder of [fresh, old]) rmSync(folder, { recursive: true, force: true });
  return built;
}
