import { writeFile } from 'atomically';
import { Toolchain } from '../../electron/builder/toolchain.ts';
import { printDiagnostics, showStatus } from '../../electron/cli/output.ts';
import { PREBUILT_FRAMEWORK_FILE } from '../../electron/installation.ts';

/** A warning fails it too. */
export async function buildPart(): Promise<boolean> {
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
