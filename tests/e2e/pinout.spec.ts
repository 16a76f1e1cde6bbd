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

test('UART2 moves to other pins with its traffic; labels, undo and a change of board', async ({
  startIde,
}) => {
  const ide = await startIde({ 'taskFlyport.c': WATCHER });
  const { page } = ide;
  const { choose } = ide;
  const pin = (name) => page.locator(`.connectors [data-pin="${name}"]`);
  const plan = () => JSON.parse(ide.read('flyport.json')).pins;
  async function choosePin(from: string, arrows: string[], to: string) {
    await ide.use(pin(from), ...arrows.map((arrow) => `Arrow${arrow}`));
    await expect(pin(to)).toBeFocused();
    await ide.press('Enter');
  }
  await ide.use('Pinout');
  await expect(pin('p2')).toBeFocused();
  await ide.use('UART2');
  await expect(pin('p2')).toHaveAccessibleName('p2: UART2 transmit');
  await ide.runCommand('Run');
  await expect(ide.terminal).toContainText('p2 busy, p9 quiet');
  await expect(pin('p12')).toHaveAccessibleName('p12: Input, pull-up (set by code)');

  await choose('Find pins for a function', 'UART2 transmit');
  await choosePin('p2', ['Left', 'Down', 'Down', 'Down'], 'p7');
  await expect(page.locator('.pinout').getByRole('alert')).toContainText(
    /only inputs can be routed.*works on p2, p4/,
  );
  await choosePin('p7', ['Down'], 'p9');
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
  await ide.expectAccessible('pinout', '.pinout');

  await ide.press('Shift+F5');
  await ide.use('UART2');
  await expect.poll(plan).toEqual({});
  await choose(/Wi-Fi Board$/, 'Flyport Ethernet');
  await expect(pin('p28')).toBeAttached();
  await choosePin('p11', ['Right', ...Array(4).fill('Down')], 'p28');
  await ide.press('Tab', 'Tab');
  const label = page.getByRole('textbox', { name: 'Label' });
  await expect(label).toBeFocused();
  for (const [text, reason] of [
    ['my fan', /is no C name/],
    ['toggle', /already a name in the framework/],
  ] as const) {
    await ide.fill(label, text);
    await ide.use(label, 'Enter');
    await expect(label).toHaveAccessibleDescription(reason);
  }
  await ide.fill(label, 'FAN');
  await ide.use(label, 'Enter');
  await expect(pin('p28')).toContainText('FAN');

  await ide.use(pin('p28'), 'Delete');
  await expect.poll(plan).toEqual({});
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(plan).toEqual({ p28: { label: 'FAN' } });
  await ide.use(page.getByRole('radio', { name: 'Code' }));
  await expect(page.getByRole('region', { name: 'Generated code' })).toContainText('FAN = 28,');
  await ide.expectAccessible('generated code', '.pinout-body');
  await ide.use(page.getByRole('radio', { name: 'Table' }));
  await ide.expectAccessible('table of pins', '.pin-table');
  await expect(page.getByRole('row', { name: 'p28' })).toContainText('FAN');

  await choose(/Flyport Ethernet Board/, 'Flyport Wi-Fi');
  await expect(page.getByRole('alertdialog')).toContainText('p28 ("FAN") does not fit');
  await ide.use('Change board');
  await expect(ide.button('Remove from the plan')).toBeVisible();
  expect(plan()).toEqual({ p28: { label: 'FAN' } });
  await ide.use('Remove from the plan');
  await expect.poll(plan).toEqual({});
});
