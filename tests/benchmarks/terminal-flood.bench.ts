/**
 * A terminal in the real page takes ten times 115200 baud, without newlines, from a
 * pseudo-terminal. FLYPORT_FLOOD_SECONDS sets for how long.
 */
import assert from 'node:assert/strict';
import { createHash, randomBytes } from 'node:crypto';
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { startBrowserHost } from '../../electron/browser-host/start-browser-host.ts';
import { TRANSCRIPT_BYTES } from '../../electron/terminals/transcript.ts';
import { launchChromium } from '../e2e/hosts.ts';
import { plugInPort } from '../support/pseudo-terminal.ts';
import { median, report } from './report.ts';

const SECONDS = Number(process.env.FLYPORT_FLOOD_SECONDS ?? 60);
const BYTES_PER_SECOND = (10 * 115_200) / 10;
/** The screen's scrollback has filled by then, and from there on memory should be level. */
const SETTLED_SHARE = 1 / 3;
const MB = 2 ** 20;
assert(SECONDS > 0, 'FLYPORT_FLOOD_SECONDS must be a number of seconds');

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const home = await mkdtemp(join(tmpdir(), 'flyport-bench-'));
await writeFile(join(home, 'taskFlyport.c'), '');
const device = await plugInPort(join(home, 'tty'));
const host = await startBrowserHost({ projectDirectory: home, homeDirectory: home });
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const devTools = await page.context().newCDPSession(page);
  const press = (name: string) => page.getByRole('button', { name }).last().click();
  const shows = (text: string) => page.locator('.xterm-rows', { hasText: text }).waitFor();
  await page.goto(host.url);
  await press('New terminal');
  await page.getByRole('combobox', { name: 'Port' }).fill(device.path);
  await press('Open');
  await shows('Connected to');
  await press('Log to a file');

  async function memory() {
    await devTools.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await devTools.send('Runtime.getHeapUsage');
    collectGarbage();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return { page: (usedSize + backingStorageSize) / MB, host: (heapUsed + arrayBuffers) / MB };
  }

  /** From a key press in the page to the second frame after it. */
  async function keyTimes(until: number) {
    const times: number[] = [];
    await page.getByRole('textbox', { name: 'Line to send' }).focus();
    do {
      const start = performance.now();
      await page.keyboard.press(times.length % 2 ? 'Backspace' : 'x');
      await page.evaluate(
        'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))',
      );
      times.push(performance.now() - start);
      await delay(150);
    } while (performance.now() < until);
    return times;
  }

  const idle = await keyTimes(performance.now() + 3000);
  const sent = createHash('sha256');
  let sentBytes = 0;
  const send = (text: string) => {
    sent.update(text);
    sentBytes += text.length;
    device.toComputer.write(text);
  };
  const start = performance.now();
  const flood = setInterval(() => {
    const due = Math.floor(((performance.now() - start) / 1000) * BYTES_PER_SECOND) - sentBytes;
    send(randomBytes(due).toString('base64url').slice(0, due));
  }, 5);
  const busy = await keyTimes(start + SECONDS * SETTLED_SHARE * 1000);
  const settled = await memory();
  busy.push(...(await keyTimes(start + SECONDS * 1000)));
  clearInterval(flood);
  send('<the end>');
  const endedAt = performance.now();
  await shows('<the end>');
  const lagMs = performance.now() - endedAt;
  const last = await memory();

  await press('Logging to');
  await page.getByRole('button', { name: 'Log to a file' }).waitFor();
  const [name] = await readdir(join(home, 'logs'));
  const log = await readFile(join(home, 'logs', name));
  assert.equal(
    createHash('sha256').update(log).digest('hex'),
    sent.digest('hex'),
    'The log differs.',
  );

  report(`Received in ${SECONDS} s, all of it in the log`, log.length / MB, 'MB');
  report('Rate', (sentBytes * 10) / ((endedAt - start) / 1000) / 115_200, 'x 115200 baud', {
    atLeast: 9.9,
  });
  report('Last byte on the screen after', lagMs, 'ms');
  report('Key to frame, idle (median)', median(idle), 'ms');
  report('Key to frame, flooded (median)', median(busy), 'ms');
  report('Key to frame, flooded (worst)', Math.max(...busy), 'ms');
  report('Responsiveness, flooded to idle', median(idle) / median(busy), 'x', { atLeast: 0.33 });
  report('Page memory at the end', last.page, 'MB');
  report('Page memory, settled to the end', settled.page / last.page, 'x', { atLeast: 0.9 });
  report('Host growth, settled to the end', last.host - settled.host, 'MB');
  assert(last.host - settled.host < TRANSCRIPT_BYTES / MB, "The host's memory grows.");
} finally {
  await browser.close();
  await host.close();
  await device.unplug();
  await rm(home, { recursive: true, force: true });
}
