import { join } from 'node:path';
import { writeFile } from 'atomically';
import { build } from 'esbuild';
import { DIST_DIR, ENTRY_POINTS, ROOT_DIR } from '../../electron/installation.ts';
import { fingerprintSources } from '../../electron/toolchain/host/fingerprints.ts';
import { settingsJsonSchema } from '../../shared/settings/settings.ts';

async function bundle(source: string, file: string, fingerprints: string): Promise<boolean> {
  const result = await build({
    absWorkingDir: ROOT_DIR,
    entryPoints: [join(ROOT_DIR, source)],
    outfile: join(DIST_DIR, file),
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: file.endsWith('.cjs') ? 'cjs' : 'esm',
    // A sandboxed preload script can load nothing but `electron`.
    ...(file.endsWith('.cjs') ? { external: ['electron'] } : { packages: 'external' }),
    define: { BUNDLED_FINGERPRINTS: fingerprints },
    write: false,
  }).catch((error: Error) => {
    // esbuild has printed these itself.
    if ('errors' in error) return undefined;
    throw error;
  });
  for (const { path, contents, text } of result?.outputFiles ?? []) {
    await writeFile(path, contents, { mode: text.startsWith('#!') ? 0o755 : 0o644, fsync: false });
  }
  return result !== undefined;
}

export async function buildPart(): Promise<boolean> {
  const fingerprints = JSON.stringify(fingerprintSources(performance.timeOrigin));
  const results = await Promise.all(
    Object.values(ENTRY_POINTS).map((entry) => bundle(entry.source, entry.bundle, fingerprints)),
  );
  const schema = `${JSON.stringify(settingsJsonSchema(), null, 2)}\n`;
  await writeFile(join(DIST_DIR, 'flyport.schema.json'), schema);
  return results.every(Boolean);
}
