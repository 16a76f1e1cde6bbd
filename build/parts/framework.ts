import { setFlagsFromString } from 'node:v8';
import { writeFile } from 'atomically';
import { Toolchain } from '../../electron/builder/toolchain.ts';
import { printDiagnostics, showStatus } from '../../electron/cli/output.ts';
import { PREBUILT_FRAMEWORK_FILE } from '../../electron/installation.ts';
import { LATE_OPTIMISATION } from '../late-optimisation.ts';

/** A warning fails it too. */
export async function buildPart(): Promise<boolean> {
  setFlagsFromString(LATE_OPTIMISATION);
  const toolchain = new Toolchain();
  const framework = await toolchain.framework(({ file, done, total }) =>
    showStatus(`Compiling ${file} (${done + 1} of ${total})`),
  );
  showStatus('');
  printDiagnostics(framework.diagnostics);
  if (framework.diagnostics.length > 0) return false;
  await writeFile(PREBUILT_FRAMEWORK_FILE, JSON.stringify(toolchain.toPrebuilt(framework)));
  return true;
}
