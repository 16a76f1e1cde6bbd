import { cruise } from 'dependency-cruiser';
import { expect, test } from 'vitest';
import layers from '../.dependency-cruiser.js';
import { temporaryFolder } from '../tests/support/folders.ts';

/** An importing file, what it imports, and the rule that this breaks, if any. */
const IMPORTS = [
  ['renderer/ui/a.tsx', '../../electron/project/leaf.ts', 'sides-meet-in-shared'],
  ['renderer/ui/b.ts', 'node:fs', 'no-node-in-page'],
  ['renderer/ui/c.ts', 'electron', 'electron-in-desktop-only'],
  ['renderer/platform/a.ts', '../workspace/leaf.ts', 'folder-order'],
  ['renderer/features/one/a.ts', '../two/leaf.ts', 'features-stay-apart'],
  ['shared/pinout/a.ts', '../settings/leaf.ts', 'folder-order'],
  ['shared/a.ts', '../electron/leaf.ts', 'sides-meet-in-shared'],
  ['shared/b.ts', '../renderer/ui/leaf.ts', 'sides-meet-in-shared'],
  ['shared/c.ts', 'node:path', 'no-node-in-page'],
  ['electron/a.ts', './project/leaf.ts', 'common-files-are-lowest'],
  ['electron/project/a.ts', '../services/leaf.ts', 'folder-order'],
  ['electron/toolchain/host/a.ts', '../../cli/leaf.ts', 'folder-order'],
  ['electron/services/a.ts', '../desktop/leaf.ts', 'folder-order'],
  ['electron/desktop/a.ts', '../../renderer/ui/leaf.ts', 'sides-meet-in-shared'],
  ['electron/cli/a.ts', 'electron', 'electron-in-desktop-only'],
  ['electron/new/a.ts', '../project/leaf.ts', 'unlisted-folder'],
  ['electron/emulator/cpu/a.ts', 'node:net', 'input-output-in-host-only'],
  ['electron/emulator/run/a.ts', '../network/host/leaf.ts', 'input-output-in-host-only'],
  ['electron/toolchain/build/a.ts', 'node:fs/promises', 'input-output-in-host-only'],
  ['tests/a.ts', './b.ts', 'no-cycle'],
  ['tests/b.ts', './a.ts'],
  ['renderer/features/one/b.ts', './parts/leaf.ts'],
  ['renderer/app/a.ts', '../features/one/leaf.ts'],
  ['renderer/ui/d.tsx', '../../shared/leaf.ts'],
  ['electron/desktop/b.ts', 'electron'],
  ['electron/cli/b.ts', '../project/leaf.ts'],
  ['electron/services/b.ts', '../builder/leaf.ts'],
  ['electron/toolchain/host/b.ts', 'node:fs'],
  ['electron/project/a.test.ts', '../services/leaf.ts'],
];

test('the rules refuse the wrong imports, even of types, and no others', async () => {
  const leaves = IMPORTS.filter(([, target]) => target.endsWith('leaf.ts'));
  const baseDir = temporaryFolder(
    Object.fromEntries([
      ...leaves.map(([file, target]) => [`${file}/../${target}`, '']),
      ...IMPORTS.map(([file, target]) => [file, `import type { A } from '${target}';`]),
    ]),
  );
  const { output } = await cruise(
    IMPORTS.map(([file]) => file),
    { ...layers.options, baseDir, ruleSet: { forbidden: layers.forbidden }, validate: true },
  );
  expect(output.summary.violations.map(({ from, rule }) => `${from} ${rule.name}`).sort()).toEqual(
    IMPORTS.flatMap(([file, , rule]) => (rule ? `${file} ${rule}` : [])).sort(),
  );
});
