import { BuildError, buildFirmware } from '../support/firmware.ts';

/** The errors and warnings of a build, with their lines. */
export async function messagesOf(files: Record<string, string>) {
  const { diagnostics } = await buildFirmware({ files }).catch((error) => {
    if (error instanceof BuildError) return error;
    throw error;
  });
  return diagnostics
    .filter(({ severity }) => severity !== 'note')
    .map(({ file, line, severity, message }) => `${file}:${line}: ${severity}: ${message}`);
}
