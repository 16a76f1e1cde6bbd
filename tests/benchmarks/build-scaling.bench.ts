/** How a build's time and memory grow with ten times the source, for each way that source grows. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { programOf, Toolchain } from '../../electron/builder/toolchain.ts';
import { encodeFiles } from '../../electron/toolchain/build/source-set.ts';
import { completeSettings } from '../../shared/settings/settings.ts';
import { cpuSeconds, report } from './report.ts';

/** At ten times this, one function is nearly as long as a branch can reach. */
const SMALL_LINES = 200;
const GROWTH = 10;
/** "About tenfold". */
const LIMIT = 12;

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');
const statement = (index: number) =>
  `if (level > ${index}) sum += values[${index % 16}] ^ level; else level += sum & ${index};`;
const functions = (from: number, count: number) =>
  lines(
    count,
    (index) => `extern int level, values[16]; int step${from + index + 1}(int);
int step${from + index}(int sum) {
${lines(6, (line) => statement((from + index) * 6 + line))}
return step${from + index + 1}(sum) + 1;
}`,
  );
const main = (body: string, last = 0) => `int level, values[16], step0(int);
int step${last}(int sum) { return sum; }
int main(void) { int sum = level;\n${body}\nreturn step0(sum); }`;

/** Each gives the files of a program of about so many lines. */
const SHAPES: Record<string, (count: number) => Record<string, string>> = {
  'more functions': (count) => ({
    'main.c': `${functions(0, count / 10)}\n${main('', count / 10)}`,
  }),
  'more files': (count) =>
    Object.fromEntries([
      ['main.c', main('', count / 10)],
      ...Array.from({ length: count / 100 }, (_, at) => [`part${at}.c`, functions(at * 10, 10)]),
    ]),
  'one longer function': (count) => ({ 'main.c': main(lines(count, statement)) }),
  'a longer switch': (count) => ({
    'main.c': main(`switch (sum) {${lines(count, (at) => `case ${at}: ${statement(at)} break;`)}}`),
  }),
  'a longer table': (count) => ({
    'main.c': main(
      `static const char table[] = {${lines(count, (at) => `${at % 99}, 2, 3, 4, 5,`)}};
sum = table[sum];`,
    ),
  }),
};

/** In a process of its own, since the peak of memory cannot be reset. */
async function measure(shape: string, count: number) {
  const cache = mkdtempSync(join(tmpdir(), 'flyport-bench-'));
  const toolchain = new Toolchain(cache);
  const build = async (size: number) => {
    const files = encodeFiles(Object.entries(SHAPES[shape](size)));
    const { linked, diagnostics } = await toolchain.build(programOf(files, completeSettings({})));
    assert(linked, JSON.stringify(diagnostics.slice(0, 3)));
  };
  try {
    await build(100);
    const start = cpuSeconds();
    await build(count);
    return { seconds: cpuSeconds() - start, memory: process.resourceUsage().maxRSS };
  } finally {
    rmSync(cache, { recursive: true });
  }
}

const [shape, count] = process.argv.slice(2);
if (shape) console.log(JSON.stringify(await measure(shape, Number(count))));
else {
  for (const name of Object.keys(SHAPES)) {
    const [small, large] = [SMALL_LINES, SMALL_LINES * GROWTH].map((size) => {
      const args = [...process.execArgv, import.meta.filename, name, String(size)];
      return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
    });
    const times = `times, to ${large.seconds.toFixed(1)} s`;
    report(`Time, with ${name}`, large.seconds / small.seconds, times, { atMost: LIMIT });
    report(`Peak memory, with ${name}`, large.memory / small.memory, 'times', { atMost: LIMIT });
  }
}
