import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, type Browser, type ElectronApplication, type Page } from '@playwright/test';
import { LATE_OPTIMISATION } from '../../build/late-optimisation.ts';
import { launchChromium, OFFLINE_SWITCHES } from '../../build/launch-chromium.ts';
import { findElectronBinary, hasDisplay } from '../../electron/cli/desktop-app.ts';
import { bundlePath, ROOT_DIR } from '../../electron/installation.ts';
import { describeKeyboard } from './keyboard.ts';

export { launchChromium };

const VIEWPORT = { width: 1280, height: 720 };

export interface Host {
  page: Page;
  processId?: number;
  /** Answers the folder dialog that `open` brings up. */
  pickFolder(folder: string, open: () => Promise<void>): Promise<void>;
  /** Opens the IDE in one more browser tab. The desktop has only its one window. */
  openSecondPage?(): Promise<Page>;
  /** Ends the host and the page as a crash would, with no chance to tidy up. */
  kill(checkOrphanedPage?: () => Promise<void>): Promise<void>;
  close(): Promise<void>;
}

/** Real Electron where it can run, unless FLYPORT_TEST_HOST says `browser` or `electron`. */
export const USES_ELECTRON =
  (process.env.FLYPORT_TEST_HOST ?? (hasDisplay() && findElectronBinary() && 'electron')) ===
  'electron';

export async function startInBrowser(
  browser: Browser,
  home: string,
  args: string[],
): Promise<Host> {
  const program = [LATE_OPTIMISATION, bundlePath('cli')];
  const command = spawn(process.execPath, [...program, '--browser', ...args], {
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
    processId: command.pid,
    openSecondPage: openPage,
    async pickFolder(folder, open) {
      await open();
      const { fill, use } = describeKeyboard(page);
      await fill(page.getByRole('textbox', { name: 'Folder' }), folder);
      await use('Choose this folder');
    },
    async kill(checkOrphanedPage) {
      command.kill('SIGKILL');
      await exited;
      await checkOrphanedPage?.();
      await context.close();
    },
    async close() {
      await context.close();
      command.kill();
      await exited;
    },
  };
}

/** On Windows, Playwright's `process()` is only the shell that started Electron. */
export async function killElectron(app: Pick<ElectronApplication, 'evaluate' | 'process'>) {
  const exited = once(app.process(), 'exit');
  process.kill(await app.evaluate(() => process.pid), 'SIGKILL');
  await exited;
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
    kill: () => killElectron(app),
    async close() {
      // Unsaved edits would hold an ordinary close up with a native question.
      const closed = app.waitForEvent('close');
      await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].destroy());
      await closed;
    },
  };
}
