import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { ROOT_DIR } from '../electron/installation.ts';

const eslint = new ESLint({ cwd: ROOT_DIR });

async function isAllowed(filePath: string, specifier: string) {
  const [{ messages }] = await eslint.lintText(`import '${specifier}';\n`, { filePath });
  expect(messages.filter(({ ruleId }) => ruleId !== 'no-restricted-imports')).toEqual([]);
  return messages.length === 0;
}

it.each([
  ['renderer/editor/a.tsx', '../../electron/project/project.ts'],
  ['renderer/a.ts', 'node:fs'],
  ['renderer/a.ts', 'electron'],
  ['shared/settings/a.ts', '../../electron/installation.ts'],
  ['shared/a.ts', '../renderer/app.tsx'],
  ['electron/project/a.ts', '../services/host.ts'],
  ['electron/toolchain/host/a.ts', '../../cli/output.ts'],
  ['electron/services/a.ts', '../desktop/window.ts'],
  ['electron/cli/a.ts', 'electron'],
  ['electron/emulator/cpu/a.ts', 'node:net'],
  ['electron/toolchain/build/a.ts', 'node:fs/promises'],
])('%s may not import %s', async (file, specifier) => {
  expect(await isAllowed(file, specifier)).toBe(false);
});

it.each([
  ['renderer/editor/a.tsx', '../../shared/diagnostic.ts'],
  ['electron/desktop/a.ts', 'electron'],
  ['electron/cli/a.ts', '../project/project.ts'],
  ['electron/services/a.ts', '../toolchain/host/builder.ts'],
  ['electron/toolchain/host/a.ts', 'node:fs'],
])('%s may import %s', async (file, specifier) => {
  expect(await isAllowed(file, specifier)).toBe(true);
});
