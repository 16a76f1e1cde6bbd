import { readdir, readFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { z } from 'zod';
import { BOARD_IDS } from '../../shared/boards/board-id.ts';
import { InputError } from '../../shared/diagnostic.ts';
import {
  DEFAULT_EXAMPLE,
  type Example,
  EXAMPLE_AREAS,
  type ExampleArea,
} from '../../shared/project.ts';
import { type Settings, settingsSchema } from '../../shared/settings/settings.ts';
import { EXAMPLES_DIR } from '../installation.ts';

const MANIFEST = 'example.json';

const manifestSchema = z.object({
  title: z.string(),
  description: z.string(),
  area: z.enum(Object.keys(EXAMPLE_AREAS) as ExampleArea[]).default('other'),
  boards: z.array(z.enum(BOARD_IDS)),
  settings: settingsSchema.prefault({}),
});

export interface ExampleContent extends Example {
  settings: Settings;
  /** By relative path. */
  files: Map<string, Uint8Array>;
}

async function exampleNames(): Promise<string[]> {
  const entries = await readdir(EXAMPLES_DIR, { withFileTypes: true });
  return entries
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort((a, b) => +(b === DEFAULT_EXAMPLE) - +(a === DEFAULT_EXAMPLE) || a.localeCompare(b));
}

async function readManifest(name: string): Promise<z.output<typeof manifestSchema>> {
  const text = await readFile(join(EXAMPLES_DIR, name, MANIFEST), 'utf8');
  return manifestSchema.parse(JSON.parse(text));
}

/** The blank project first, then the rest by name. */
export async function listExamples(): Promise<Example[]> {
  return Promise.all(
    (await exampleNames()).map(async (name) => {
      const { title, description, area, boards } = await readManifest(name);
      return { name, title, description, area, boards };
    }),
  );
}

export async function readExample(name: string): Promise<ExampleContent> {
  const names = await exampleNames();
  if (!names.includes(name)) {
    throw new InputError(`there is no example "${name}" (known: ${names.join(', ')})`);
  }
  const folder = join(EXAMPLES_DIR, name);
  const files = new Map<string, Uint8Array>();
  for (const entry of await readdir(folder, { withFileTypes: true, recursive: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files.set(relative(folder, path), await readFile(path));
  }
  files.delete(MANIFEST);
  return { name, ...(await readManifest(name)), files };
}
