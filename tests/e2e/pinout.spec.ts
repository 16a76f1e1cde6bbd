import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './ide.ts';

/** Sends on UART2 and reads the ports meanwhile, to tell which pins really carry it. */
const WATCHER = String.raw`#include "taskFlyport.h"
extern int *PORTs[], IOPos[];
#define LEVEL(pin) (*PORTs[pin - 1] >> IOPos[pin - 1] & 1)

int edges(int pin)
{
    int count = 0, last = LEVEL(pin);
    UARTWrite(2, "UU");
    while (!U2STAbits.TRMT)
        if (LEVEL(pin) != last)
            last = !last, count++;
    return count;
}

void FlyportTask(void)
{
    IOInit(p12, inup);
    UARTInit(2, 9600);
    UARTOn(2);
    printf("p2 %s, p9 %s\n", edges(p2) ? "busy" : "quiet", edges(p9) ? "busy" : "quiet");
}
`;

async function openPinout(ide) {
  const { page } = ide;
  await ide.runCommand('Show Pinout');
  return {
    pin: (name) => page.locator(`.connectors [data-pin="${name}"]`),
    plan: () => JSON.parse(readFileSync(join(ide.project, 'flyport.json'), 'utf8')).pins,
    async choose(select, option) {
      await page.getByRole('button', { name: select }).click();
      await page.getByRole('option', { name: option, exact: true }).click();
    },
  };
}

test('UART2 moves to other pins, and its traffic moves with it', async ({ startIde }) => {
  const ide = await startIde({ 'taskFlyport.c': WATCHER });
  const { page } = ide;
  const { pin, choose } = await openPinout(ide);
  await ide.button('UART2').click();
  await expect(pin('p2')).toHaveAccessibleName('p2: UART2 transmit');
  await ide.runCommand('Run');
  await expect(ide.terminal).toContainText('p2 busy, p9 quiet');
  await expect(pin('p12')).toHaveAccessibleName('p12: Input, pull-up (set by code)');

  await choose('Find pins for a function', 'UART2 transmit');
  await pin('p7').click();
  await expect(page.locator('.pinout').getByRole('alert')).toContainText(
    /only inputs can be routed.*works on p2, p4/,
  );
  await pin('p9').click();
  await expect(page.getByText('the firmware still has the old plan')).toBeVisible();
  await expect(pin('p2')).toHaveAccessibleName('p2: UART2 transmit');
  await pin('p11').click();
  await choose(/ Function$/, 'UART2 receive (from p7)');
  await expect(page.getByRole('button', { name: 'UART2 receive Function' })).toBeVisible();

  await ide.runCommand('Run');
  await expect(ide.terminal).toContainText('p2 quiet, p9 busy');
  await expect(pin('p9')).toHaveAccessibleName('p9: UART2 transmit');
  await expect(pin('p11')).toHaveAccessibleName('p11: UART2 receive');
  await expect(pin('p2')).toHaveAccessibleName('p2: Input (default)');
  await expect(pin('p7')).toHaveAccessibleName('p7: Input (default)');
  const { violations } = await new AxeBuilder({ page }).include('.pinout').analyze();
  expect(violations).toEqual([]);
});

test('labels, undo and a change of board, by keyboard', async ({ startIde }) => {
  const ide = await startIde({
    'taskFlyport.c': WATCHER,
    'flyport.json': '{ "board": "ethernet" }',
  });
  const { page } = ide;
  const { pin, plan, choose } = await openPinout(ide);
  await expect(pin('p2')).toBeFocused();
  for (let step = 0; step < 9; step++) await page.keyboard.press('ArrowDown');
  await expect(pin('p28')).toBeFocused();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  const label = page.getByRole('textbox', { name: 'Label' });
  await expect(label).toBeFocused();
  for (const [text, reason] of [
    ['my fan', /is no C name/],
    ['toggle', /already a name in the framework/],
  ] as const) {
    await label.fill(text);
    await label.press('Enter');
    await expect(label).toHaveAccessibleDescription(reason);
  }
  await label.fill('FAN');
  await label.press('Enter');
  await expect(pin('p28')).toContainText('FAN');

  await pin('p28').press('Delete');
  await expect.poll(plan).toEqual({});
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(plan).toEqual({ p28: { label: 'FAN' } });
  await page.getByRole('radio', { name: 'Code' }).click();
  await expect(page.getByRole('region', { name: 'Generated code' })).toContainText('FAN = 28,');
  await page.getByRole('radio', { name: 'Table' }).click();
  await expect(page.getByRole('row', { name: 'p28' })).toContainText('FAN');

  await choose(/Flyport Ethernet Board/, 'Flyport Wi-Fi');
  await expect(page.getByRole('alertdialog')).toContainText('p28 ("FAN") does not fit');
  await ide.button('Change board').click();
  await expect(ide.button('Remove from the plan')).toBeVisible();
  expect(plan()).toEqual({ p28: { label: 'FAN' } });
  await ide.button('Remove from the plan').click();
  await expect.poll(plan).toEqual({});
});
