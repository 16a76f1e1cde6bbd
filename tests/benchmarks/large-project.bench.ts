/** The real window on a project of 200 files, beside one of 2. */
import { execFileSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { writeFile } from 'atomically';
import { launchChromium, startInBrowser } from '../e2e/hosts.ts';
import { median, report } from './report.ts';

const FUNCTIONS_PER_FILE = 20;
const KEY_PRESSES = 30;
/** Long enough for the compiler, which is loaded ahead of the first build. */
const REST_MS = 8000;
const MB = 2 ** 20;

function projectFiles(count: number) {
  const files = new Map([
    ['flyport.json', '{ "version": 1, "board": "wifi" }'],
    ['taskFlyport.c', '#include "taskFlyport.h"\n\nvoid FlyportTask()\n{\n}'],
  ]);
  for (let part = 0; files.size < count; part++) {
    const heads = Array.from(
      { length: FUNCTIONS_PER_FILE },
      (_, step) => `int part${part}Step${step}(int level)`,
    );
    const body = '{\n    IOPut(p19, level > 3);\n    return ADCVal(1) + level;\n}\n';
    files.set(`part${part}.h`, heads.map((head) => `/** One step. */\n${head};\n`).join('\n'));
    files.set(
      `part${part}.c`,
      `#include "taskFlyport.h"\n\n${heads.map((head) => `${head}\n${body}`).join('\n')}`,
    );
  }
  return files;
}

function residentBytes(processId?: number) {
  const ask = (tool: string, ...args: string[]) => Number(execFileSync(tool, args).toString());
  return process.platform === 'win32'
    ? ask('powershell', '-Command', `(Get-Process -Id ${processId}).WorkingSet64`)
    : ask('ps', '-o', 'rss=', '-p', String(processId)) * 1024;
}

async function timed(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const browser = await launchChromium();

async function measure(fileCount: number) {
  const home = await mkdtemp(join(tmpdir(), 'flyport-bench-'));
  const project = join(home, 'project');
  for (const [name, text] of projectFiles(fileCount)) {
    await writeFile(join(project, name), text, { fsync: false });
  }
  const startedAt = performance.now();
  const host = await startInBrowser(browser, home, [project]);
  try {
    const { page } = host;
    const { keyboard } = page;
    page.setDefaultTimeout(120_000);
    await page.locator('.view-lines', { hasText: 'FlyportTask' }).waitFor();
    const usableMs = performance.now() - startedAt;

    await delay(REST_MS);
    const devTools = await page.context().newCDPSession(page);
    await devTools.send('HeapProfiler.collectGarbage');
    const pageMb = (await devTools.send('Runtime.getHeapUsage')).usedSize / MB;
    const hostMb = residentBytes(host.processId) / MB;

    await keyboard.press('ControlOrMeta+E');
    await keyboard.press('ControlOrMeta+End');
    await keyboard.press('ControlOrMeta+Shift+Enter');
    const completionMs = await timed(async () => {
      await keyboard.type('IOPu');
      await page.locator('.suggest-widget.visible', { hasText: 'IOPut' }).waitFor();
    });
    await page.locator('.squiggly-error').first().waitFor();
    const keyTimes: number[] = [];
    for (let press = 0; press < KEY_PRESSES; press++) {
      keyTimes.push(
        await timed(async () => {
          await keyboard.press('x=1; '[press % 5]);
          await page.evaluate(
            'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))',
          );
        }),
      );
      await delay(100);
    }
    await keyboard.press('ControlOrMeta+Shift+F');
    const searchMs = await timed(async () => {
      await page.getByRole('textbox', { name: 'Find in files' }).fill('#include');
      await page.getByText(/\d+ match/).waitFor();
    });
    return { usableMs, pageMb, hostMb, completionMs, keyMs: median(keyTimes), searchMs };
  } finally {
    await host.close();
    await rm(home, { recursive: true, force: true });
  }
}

try {
  const small = await measure(2);
  const large = await measure(200);
  report('Time to a usable window, 2 files', small.usableMs / 1000, 's');
  report('Time to a usable window, 200 files', large.usableMs / 1000, 's');
  report("Memory at rest: the host's process", large.hostMb, 'MB');
  report("Memory at rest: the page's heap", large.pageMb, 'MB');
  report('First completion, 200 files', large.completionMs, 'ms');
  report('Search in 200 files', large.searchMs, 'ms');
  report('Key to frame, 200 files (median)', large.keyMs, 'ms');
  report('Key to frame, 200 files to 2', large.keyMs / small.keyMs, 'x', { atMost: 2 });
} finally {
  await browser.close();
}
