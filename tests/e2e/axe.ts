import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';

const STANDARDS = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'];
const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

/** Every rule in the present theme, and those about colour in the other. `scope` is a selector. */
export async function expectAccessible(page: Page, screen: string, scope: string) {
  await page.locator(scope).first().waitFor();
  const root = page.locator('html');
  const isDark = (await root.getAttribute('data-theme')) === 'dark';
  const themes = isDark ? (['dark', 'light'] as const) : (['light', 'dark'] as const);
  for (const colorScheme of themes) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expect(root).toHaveAttribute('data-theme', colorScheme);
    // Loading axe takes longer than most checks, so a page that has it keeps it.
    const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined;
    const { violations } = await new AxeBuilder({ page, axeSource })
      // It opens no second page, which Electron would refuse.
      .setLegacyMode()
      .include(scope)
      .options({
        runOnly: colorScheme === themes[0] ? STANDARDS : COLOUR_RULES,
        resultTypes: ['violations'],
        // Frames hold users' own pages.
        iframes: false,
      })
      .analyze();
    const faults = violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    );
    expect.soft(faults, `${screen}, ${colorScheme}`).toEqual([]);
  }
}
