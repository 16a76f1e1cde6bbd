import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test as base, expect, type Browser } from '@playwright/test';
import { expectAccessible } from './axe.ts';
import {
  launchChromium,
  startInBrowser,
  startInElectron,
  USES_ELECTRON,
  type Host,
} from './hosts.ts';
import { describeKeyboard } from './keyboard.ts';

/** The window as a user finds their way round it. */
function describeIde(host: Host, home: string, project: string) {
  const { page } = host;
  const keyboard = describeKeyboard(page);
  return {
    ...host,
    ...keyboard,
    home,
    project,
    editor: page.locator('.code-editor'),
    terminal: page.locator('.xterm-rows'),
    runStatus: page.getByRole('status', { name: 'Emulator' }),
    buildResult: page.getByRole('status', { name: 'Build result' }),
    clock: page.getByRole('definition').first(),
    button: (name: string) => page.getByRole('button', { name, exact: true }),
    tab: (name: string) => page.getByRole('tab', { name }),
    field: (name: string) => page.getByRole('textbox', { name, exact: true }),
    preview: page.frameLocator('.isolated-frame iframe'),
    read: (path: string) => readFileSync(join(project, path), 'utf8'),
    /** Of the dialog or menu that is open, unless a selector names another part of the window. */
    expectAccessible: (screen: string, scope = '.modal, .popover') =>
      expectAccessible(page, screen, scope),

    /** Looks at every frame: Playwright's slower polling could fall in step with a blink. */
    async expectLed(pin: string, state: 'lit' | 'dark') {
      const selector = `[aria-label="LED on ${pin}: ${state}"]`;
      await page.evaluate(async (wanted) => {
        while (!document.querySelector(wanted)) await new Promise(requestAnimationFrame);
      }, selector);
    },

    /** Pastes, since the editor would indent what is typed. */
    async replaceText(text: string) {
      await keyboard.use(page.locator('.code-editor').getByRole('textbox'), 'ControlOrMeta+A');
      await page.evaluate((pasted) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', pasted);
        const paste = new ClipboardEvent('paste', { clipboardData, bubbles: true });
        document.activeElement!.dispatchEvent(paste);
      }, text);
    },

    async kill(checkOrphanedPage?: () => Promise<void>) {
      // The page is right to complain about the connection that it loses.
      await page.removeAllListeners('console', { behavior: 'ignoreErrors' });
      await host.kill(checkOrphanedPage);
    },

    async runCommand(words: string) {
      await page.keyboard.press('ControlOrMeta+Shift+P');
      await expect(page.getByRole('combobox', { name: 'Search commands' })).toBeFocused();
      await page.keyboard.insertText(words);
      await expect(page.getByRole('option').first()).toHaveAttribute('data-focused');
      await page.keyboard.press('Enter');
      // The command runs once the palette has given the focus back.
      await page.evaluate(async () => {
        for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
      });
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
      host.page.on('console', (entry) => {
        // The web example's page may be asking for values just as its board is switched off.
        const isLatePoll = entry.location().url.includes('/status.xml');
        if (entry.type() === 'error' && !isLatePoll) faults.push(entry.text());
      });
      await expect(host.page.locator(files ? '.view-lines' : '.examples')).toBeVisible();
      return describeIde(host, home, project);
    });

    if (testInfo.status !== testInfo.expectedStatus) {
      await host?.page.screenshot({ path: testInfo.outputPath('failure.png') });
    }
    const faultsWhileOpen = [...faults];
    await host?.close();
    // On Windows, Electron's helper processes hold its files for a moment longer.
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
    // Breaches of the content policy show up here too.
    expect(faultsWhileOpen).toEqual([]);
  },
});

export { expect };
