import { writeFile } from 'atomically';
import { PREBUILT_FRAMEWORK_FILE } from '../../electron/installation.ts';
import { Toolchain } from '../../electron/toolchain/host/toolchain.ts';
import { formatDiagnostic } from '../../shared/diagnostic.ts';

/** A warning fails it too. */
export async function buildPart(): Promise<boolean> {
  const toolchain = new Toolchain();
  const framework = await toolchain.framework(({ file, done, total }) =>
    console.error(`  ${done + 1}/${total} ${file}`),
  );
  for (const diagnostic of framework.diagnostics) console.error(formatDiagnostic(diagnostic));
  if (framework.diagnostics.length > 0) return false;
  await writeFile(PREBUILT_FRAMEWORK_FILE, JSON.stringify(toolchain.toPrebuilt(framework)));
  return true;
}
