import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runProgram } from '../support/firmware.ts';
import { randomProgram } from './random/program.ts';

const PROGRAMS = join(import.meta.dirname, 'programs');
const read = (name: string) => readFileSync(join(PROGRAMS, name), 'utf8');

/** FLYPORT_RANDOM_PROGRAMS=500 makes a longer search of it. */
const RANDOM_PROGRAMS = Number(process.env.FLYPORT_RANDOM_PROGRAMS ?? 6);

describe.each(['user', 'framework'] as const)('compiled as %s code', (mode) => {
  test.each(readdirSync(PROGRAMS).filter((name) => name.endsWith('.c')))('%s', async (name) => {
    const { output } = await runProgram(read(name), {
      mode,
      files: { 'check.h': read('check.h') },
    });
    expect(output).toBe('done\n');
  });

  const seeds = Array.from(
    { length: RANDOM_PROGRAMS },
    (_, index) => index * 2 + (mode === 'user' ? 1 : 2),
  );
  test.each(seeds)('random program %i prints what big-integer arithmetic gives', async (seed) => {
    const { source, expected } = randomProgram(seed, mode === 'user');
    const settings = { build: { standard: seed % 4 === 1 ? 'c30' : 'c17' } } as const;
    expect((await runProgram(source, { mode, settings })).output).toBe(expected);
  });
});
