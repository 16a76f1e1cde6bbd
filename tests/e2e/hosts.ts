import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, chromium, type Browser, type Page } from '@playwright/test';
import { findElectronBinary, hasDisplay } from '../../electron/cli/desktop-app.ts';
import { bundlePath, ROOT_DIR } from '../../electron/installation.ts';

const VIEWPORT = { width: 1280, height: 720 };

/** Tests send traffic to loopback only, and so must the browser. */
const OFFLINE_SWITCHES = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-sync',
  '--no-pings',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export interface Host {
  page: Page;
  /** Answers the folder dialog that `open` brings up. */
  pickFolder(folder: string, open: () => Promise<void>): Promise<void>;
  /** Opens the IDE in one more browser tab. The desktop has only its one window. */
  openSecondPage?(): Promise<Page>;
  close(): Promise<void>;
}

/** Real Electron where it can run, unless FLYPORT_TEST_HOST=browser. */
export const USES_ELECTRON =
  process.env.FLYPORT_TEST_HOST !== 'browser' && hasDisplay() && !!findElectronBinary();

/** FLYPORT_CHROMIUM, else the system's, else the one that Playwright has installed. */
export function launchChromium() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)));
  const executablePath = process.env.FLYPORT_CHROMIUM ?? onPath.find((path) => existsSync(path));
  return chromium.launch({ executablePath, args: OFFLINE_SWITCHES });
}

export async function startInBrowser(
  browser: Browser,
  home: string,
  args: string[],
): Promise<Host> {
  const command = spawn(process.execPath, [bundlePath('cli'), '--browser', ...args], {
    env: { ...process.env, FLYPORT_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(command, 'exit');
  const { value: url } = await createInterface(command.stdout)[Symbol.asyncIterator]().next();
  if (!url) throw new Error('flyport printed no address. Has `npm run build` been run?');
  const context = await browser.newContext({ viewport: VIEWPORT });
  async function openPage() {
    const opened = await context.newPage();
    await opened.goto(url);
    return opened;
  }
  const page = await openPage();
  return {
    page,
    openSecondPage: openPage,
    async pickFolder(folder, open) {
      await open();
      await page.getByRole('textbox', { name: 'Folder' }).fill(folder);
      await page.getByRole('button', { name: 'Choose this folder' }).click();
    },
    async close() {
      await context.close();
      command.kill();
      await exited;
    },
  };
}

export async function startInElectron(home: string, args: string[]): Promise<Host> {
  const app = await _electron.launch({
    executablePath: findElectronBinary(),
    args: [ROOT_DIR, ...args, `--user-data-dir=${join(home, '.electron')}`, ...OFFLINE_SWITCHES],
    env: { ...process.env, FLYPORT_HOME: home },
  });
  const page = await app.firstWindow();
  await page.setViewportSize(VIEWPORT);
  return {
    page,
    async pickFolder(folder, open) {
      await app.evaluate(({ dialog }, picked) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [picked] });
      }, folder);
      await open();
    },
    async close() {
      // Unsaved edits would hold an ordinary close up with a native question.
      const closed = app.waitForEvent('close');
      await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].destroy());
      await closed;
    },
  };
}
