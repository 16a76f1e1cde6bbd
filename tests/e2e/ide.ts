import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test as base, expect, type Browser } from '@playwright/test';
import {
  launchChromium,
  startInBrowser,
  startInElectron,
  USES_ELECTRON,
  type Host,
} from './hosts.ts';

/** The window as a user finds their way round it. */
function describeIde(host: Host, home: string, project: string) {
  const { page } = host;
  return {
    ...host,
    home,
    project,
    editor: page.locator('.code-editor'),
    terminal: page.locator('.xterm-rows'),
    runStatus: page.getByRole('status', { name: 'Emulator' }),
    buildResult: page.getByRole('status', { name: 'Build result' }),
    clock: page.getByRole('definition').first(),
    button: (name: string) => page.getByRole('button', { name, exact: true }),
    tab: (name: string) => page.getByRole('tab', { name }),

    /** Looks at every frame: Playwright's slower polling could fall in step with a blink. */
    async expectLed(pin: string, state: 'lit' | 'dark') {
      const selector = `[aria-label="LED on ${pin}: ${state}"]`;
      await page.evaluate(async (wanted) => {
        while (!document.querySelector(wanted)) await new Promise(requestAnimationFrame);
      }, selector);
    },

    /** Pastes, since typing a whole file would set off the editor's closing of brackets. */
    async replaceText(text: string) {
      await page.locator('.view-lines').click();
      await page.keyboard.press('ControlOrMeta+A');
      await page.evaluate((pasted) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', pasted);
        const paste = new ClipboardEvent('paste', { clipboardData, bubbles: true });
        document.activeElement!.dispatchEvent(paste);
      }, text);
    },

    async kill() {
      // The page is right to complain about the connection that it loses.
      await page.removeAllListeners('console', { behavior: 'ignoreErrors' });
      await host.kill();
    },

    async runCommand(words: string) {
      await page.keyboard.press('ControlOrMeta+Shift+P');
      await page.getByRole('combobox', { name: 'Search commands' }).pressSequentially(words);
      await expect(page.getByRole('option').first()).toHaveAttribute('data-focused');
      await page.keyboard.press('Enter');
    },
  };
}

interface Fixtures {
  /** Starts the IDE: on a project with these files, or else at the welcome screen. */
  startIde(files?: Record<string, string>): Promise<ReturnType<typeof describeIde>>;
}

export const test = base.extend<Fixtures, { chromium?: Browser }>({
  chromium: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from here
    async ({}, use) => {
      const browser = USES_ELECTRON ? undefined : await launchChromium();
      await use(browser);
      await browser?.close();
    },
    { scope: 'worker' },
  ],

  async startIde({ chromium }, use, testInfo) {
    const home = realpathSync(mkdtempSync(join(tmpdir(), 'flyport-e2e-')));
    const project = join(home, 'my café');
    const faults: string[] = [];
    let host: Host | undefined;

    await use(async (files) => {
      for (const [name, text] of Object.entries(files ?? {})) {
        mkdirSync(dirname(join(project, name)), { recursive: true });
        writeFileSync(join(project, name), text);
      }
      const args = files ? [project] : [];
      host = await (chromium ? startInBrowser(chromium, home, args) : startInElectron(home, args));
      host.page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
      host.page.on('console', (entry) => entry.type() === 'error' && faults.push(entry.text()));
      await expect(host.page.locator(files ? '.view-lines' : '.examples')).toBeVisible();
      return describeIde(host, home, project);
    });

    if (testInfo.status !== testInfo.expectedStatus) {
      await host?.page.screenshot({ path: testInfo.outputPath('failure.png') });
    }
    const faultsWhileOpen = [...faults];
    await host?.close();
    rmSync(home, { recursive: true, force: true });
    // Breaches of the content policy show up here too.
    expect(faultsWhileOpen).toEqual([]);
  },
});

export { expect };
