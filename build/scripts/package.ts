import { build } from 'electron-builder';
import { ROOT_DIR } from '../../electron/installation.ts';
import { buildParts } from '../build-parts.ts';
import { PACKAGING } from '../electron-builder.ts';

if (!(await buildParts())) process.exit(1);

// A deb must name a home page. Without this, electron-builder takes that of a GitHub `origin`.
const homepage = process.env.FLYPORT_HOMEPAGE;
const files = await build({
  projectDir: ROOT_DIR,
  config: {
    ...PACKAGING,
    extraMetadata: { ...PACKAGING.extraMetadata, ...(homepage && { homepage }) },
  },
  dir: process.argv.includes('--dir'),
  publish: 'never',
});
console.log(files.join('\n'));
