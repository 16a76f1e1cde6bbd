import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './ide.ts';

const REPORTER = String.raw`#include "taskFlyport.h"

void FlyportTask(void)
{
    char address[16];
    WFConnect(WF_DEFAULT);
    while (WFStatus != CONNECTED)
        vTaskDelay(1);
    IPAddressToString(AppConfig.MyIPAddr, address);
    printf("joined [%.*s] as %s, key of %d bytes\n", AppConfig.SsidLength, AppConfig.MySSID,
           address, AppConfig.SecurityKeyLength);
}
`;

function describeWizard(ide) {
  const { page } = ide;
  return {
    field: (name) => page.getByRole('textbox', { name, exact: true }),
    read: (name) => readFileSync(join(ide.project, name), 'utf8'),
    async expectAccessible() {
      const { violations } = await new AxeBuilder({ page }).include('.wizard').analyze();
      expect(violations).toEqual([]);
    },
  };
}

test('the running board uses the address, SSID and key from the wizard', async ({ startIde }) => {
  const ide = await startIde({ 'taskFlyport.c': REPORTER });
  const { page } = ide;
  const { field, read, expectAccessible } = describeWizard(ide);
  await page.getByRole('banner').getByRole('button', { name: 'Wizard' }).click();
  await ide.tab('Addresses').click();
  await page.getByText('DHCP', { exact: true }).click();
  await field('IP address').fill('10.0.7.300');
  await expect(field('IP address')).toHaveAccessibleDescription(/four numbers from 0 to 255/);
  await field('IP address').fill('10.0.7.30');
  await expect(page.getByText('Gateway 192.168.1.1 is outside the network')).toBeVisible();
  await field('Gateway').fill('10.0.7.1');
  await expectAccessible();

  // One of the networks around the emulated board, which admits only its own key.
  await ide.tab('Wi-Fi and security').click();
  await field('Network name (SSID)').fill('Workshop');
  await page.getByRole('button', { name: 'Open Security' }).click();
  await page.getByRole('option', { name: 'WPA2', exact: true }).click();
  const key = page.getByLabel('Key', { exact: true });
  await key.fill('short');
  await expect(key).toHaveAccessibleDescription(/8 to 63/);
  await key.fill('workshop-key');
  await expect(key).toHaveAttribute('type', 'password');
  await ide.button('Show the key').click();
  await expect(key).toHaveAttribute('type', 'text');
  await expectAccessible();

  await ide.button('Review 6 changes').click();
  const changes = page.getByRole('table', { name: 'Changes' });
  await expect(changes.getByRole('row', { name: 'IP address' })).toContainText(
    /1\.115.*10\.0\.7\.30/,
  );
  await expect(changes).not.toContainText('workshop-key');
  await expectAccessible();
  expect(existsSync(join(ide.project, 'flyport.json'))).toBe(false);

  await ide.button('Apply and run').click();
  await expect(ide.terminal).toContainText('joined [Workshop] as 10.0.7.30, key of 32 bytes');
  expect(read('flyport.json')).not.toContain('workshop-key');
  expect(JSON.parse(read('flyport.secrets.json'))).toMatchObject({ wifi: { key: 'workshop-key' } });
  expect(read('.gitignore')).toContain('flyport.secrets.json');
});

test('budgets, review and Apply, by keyboard', async ({ startIde }) => {
  const ide = await startIde({
    'taskFlyport.c': REPORTER,
    'flyport.json': '{\n  // Mine.\n  "board": "wifi"\n}\n',
  });
  const { page } = ide;
  const { field, read, expectAccessible } = describeWizard(ide);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('F7');
  await expect(ide.tab('Board')).toBeFocused();
  await press('Tab', 'ArrowDown');
  await expect(page.getByRole('radio', { name: 'Flyport Wi-Fi G' })).toBeChecked();
  await expectAccessible();

  await ide.runCommand('Settings: TCP');
  const count = field('Client: sockets');
  await expect(count).toBeFocused();
  await press('ControlOrMeta+A', '1', '6');
  await expect(page.locator('.budget')).toContainText(/of 8100 bytes, \d+ too many/);
  await expectAccessible();
  await press('Enter');
  await expect(page.locator('.wizard').getByRole('alert')).toContainText(
    'TCP sockets must fit in 8100 bytes',
  );
  await expect(ide.button('Apply')).toBeDisabled();
  await expect(ide.tab('Review and apply')).toBeFocused();

  await press('Tab', 'Enter');
  await expect(count).toBeFocused();
  await press('ControlOrMeta+A', '0', 'Enter');
  await expect(ide.button('Apply')).toBeFocused();
  expect(read('flyport.json')).not.toContain('tcp');
  await press('Enter');
  await expect(page.getByText('The settings are saved')).toBeVisible();
  expect(read('flyport.json')).toMatch(/\/\/ Mine\.\s+"board": "wifi-g",[^]*"count": 0/);
});
