/** Works the window as someone without a pointer does: no element is ever focused by script. */
import type { Locator, Page } from '@playwright/test';

const MAX_KEYS = 80;

interface Step {
  /** None once the target has the keyboard. */
  keys: string[];
  fault?: string;
}

/** Runs in the page. Gives the keys that lead one step nearer, and what is wrong with this stop. */
async function nextStep(target: Element, isFirst: boolean): Promise<Step> {
  const memory = window as { hasMoved?: boolean; tabLeavesEditor?: boolean };
  // The focus may still be on its way back from a dialog, or from a control that has just gone.
  const framesToWait = () =>
    document.activeElement!.matches('body, :disabled') ? 10 : isFirst ? 3 : 0;
  for (let frame = 0; frame < framesToWait(); frame++) await new Promise(requestAnimationFrame);
  const focused = document.activeElement!;
  const here = document.getElementById(focused.getAttribute('aria-activedescendant')!) ?? focused;

  const label = here.closest('label');
  const marks = [here, label, label?.querySelector('.switch-track')];
  const { top, left, bottom, right } = (label ?? here).getBoundingClientRect();
  const isInSight = bottom > 0 && right > 0 && top < innerHeight && left < innerWidth;
  const isMarked =
    here.matches('iframe, .option[data-focused], .separator, .code-editor *, .xterm *') ||
    marks.some((mark) => mark && getComputedStyle(mark).outlineStyle !== 'none');
  let fault: string | undefined;
  if (here === document.body) fault = memory.hasMoved ? 'nothing has the keyboard' : undefined;
  else if (!isFirst && !(isMarked && isInSight)) fault = `no focus is seen on ${here.outerHTML}`;
  memory.hasMoved = true;
  if (here === target) return { keys: [], fault };

  const isOnward = !!(here.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING);
  const group = target.closest(
    '[role=tablist], [role=radiogroup], [role=toolbar], [role=menu], [role=listbox], [role$=grid]',
  );
  if (group?.contains(here)) {
    const isRow = group.getAttribute('aria-orientation') === 'horizontal';
    const [back, on] = isRow ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
    return { keys: [isOnward ? on : back], fault };
  }

  const shift = isOnward ? '' : 'Shift+';
  const area = target.closest('[data-area]');
  if (area && area !== here.closest('[data-area]')) {
    return { keys: [`ControlOrMeta+${shift}F6`], fault };
  }
  if (!here.closest('.code-editor') || memory.tabLeavesEditor)
    return { keys: [`${shift}Tab`], fault };
  memory.tabLeavesEditor = true;
  return {
    keys: [navigator.userAgent.includes('Macintosh') ? 'Control+Shift+M' : 'Control+M'],
    fault,
  };
}

export function describeKeyboard(page: Page) {
  async function press(...keys: string[]) {
    for (const key of keys) await page.keyboard.press(key);
  }

  /** By Tab, the arrows and Ctrl+F6. Every stop on the way must show that it has the focus. */
  async function reach(target: Locator) {
    const trail: string[] = [];
    await target.and(page.locator(':not(:disabled)')).waitFor({ state: 'attached' });
    while (trail.length < MAX_KEYS) {
      const { keys, fault } = await target.evaluate(nextStep, trail.length === 0);
      if (fault) throw new Error(`On the way to ${target}, after [${trail}]: ${fault}`);
      if (keys.length === 0) return;
      trail.push(...keys);
      await press(...keys);
    }
    throw new Error(`The keyboard cannot reach ${target}: ${trail}`);
  }

  /** Without keys it presses Enter. A name stands for the button that has it. */
  async function use(target: Locator | string, ...keys: string[]) {
    const isName = typeof target === 'string';
    await reach(isName ? page.getByRole('button', { name: target, exact: true }) : target);
    await press(...(keys.length > 0 ? keys : ['Enter']));
  }

  return {
    press,
    reach,
    use,
    async fill(field: Locator, text: string) {
      await use(field, 'ControlOrMeta+A');
      await page.keyboard.insertText(text);
    },
    /** From the list or menu that a button opens. */
    async choose(button: string | RegExp, name: string | RegExp) {
      await use(page.getByRole('button', { name: button }).last());
      const popover = page.locator('.popover');
      const named = { name, exact: true };
      await use(popover.getByRole('option', named).or(popover.getByRole('menuitem', named)));
      await popover.waitFor({ state: 'detached' });
    },
  };
}
