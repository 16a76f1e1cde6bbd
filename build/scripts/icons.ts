// Redraws the packages' icons after a change of the logo: node build/bootstrap.js icons
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT_DIR } from '../../electron/installation.ts';
import { launchChromium } from '../launch-chromium.ts';

const ICONS = [
  ...[16, 32, 48, 64, 128, 256, 512].map((size) => ({
    file: join('icons', `${size}x${size}.png`),
    size,
    margin: 0,
  })),
  // Icons on macOS leave a tenth free all round.
  { file: 'icon-mac.png', size: 1024, margin: 100 },
];

const logo = readFileSync(join(ROOT_DIR, 'renderer', 'ui', 'theme', 'logo.svg'), 'utf8');
const browser = await launchChromium();
const page = await browser.newPage();
for (const { file, size, margin } of ICONS) {
  await page.setViewportSize({ width: size, height: size });
  await page.setContent(
    `<style>body { margin: ${margin}px } svg { display: block }</style>${logo}`,
  );
  await page.screenshot({ path: join(ROOT_DIR, 'build', file), omitBackground: true });
}
await browser.close();
