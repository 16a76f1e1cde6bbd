import { writeFiles } from '../support/folders.ts';
import { expect, test } from './ide.ts';

const SETTINGS = `{
  "wifi": { "security": "wpa2", "key": "workshop-key" },
  "bench": {
    "parts": [
      { "kind": "potentiometer", "id": "knob", "pin": "p23", "value": 50 }
    ]
  }
}
`;

test('the editor and the panels change flyport.json together, and a reload loses nothing', async ({
  startIde,
}) => {
  const ide = await startIde({
    'taskFlyport.c':
      '#include "taskFlyport.h"\nvoid FlyportTask(void) { printf("FAN is %d\\n", FAN); }\n',
    'flyport.json': SETTINGS,
  });
  const { page, field } = ide;
  const saved = () => JSON.parse(ide.read('flyport.json'));

  await test.step('unsaved text takes in what the panels write', async () => {
    await page.getByRole('row', { name: 'flyport.json' }).click();
    await expect(ide.editor).toContainText('potentiometer');
    await ide.replaceText(SETTINGS.replace('{', '{\n  "task": { "stackBytes": 3000 },'));
    await page.getByRole('slider', { name: 'Potentiometer on p23' }).press('End');
    await expect(ide.editor).toContainText('100');
    await ide.button('Pinout').click();
    await ide.button('UART2').click();
    await expect.poll(() => saved().pins?.p2).toEqual({ function: 'UART2TX' });
    await ide.button('Add part').click();
    await page.getByRole('menuitem', { name: 'Push button' }).click();
    await expect(ide.button('Push button on p5')).toBeVisible();
    expect(saved().task).toBeUndefined();
  });

  await test.step('a label counts without Enter', async () => {
    await field('Label').fill('FAN');
    await ide.press('F5');
    await expect(ide.terminal).toContainText('FAN is 2');
    expect(saved()).toMatchObject({
      task: { stackBytes: 3000 },
      pins: { p2: { label: 'FAN' } },
      bench: { parts: [{ value: 100 }, { pin: 'p5' }] },
    });
  });

  await test.step('a refusal goes with its cause', async () => {
    const pins = { ...saved().pins, p3: { function: 'out' } };
    writeFiles(ide.project, { 'flyport.json': JSON.stringify({ ...saved(), pins }) });
    await page.keyboard.press('Shift+F5');
    await expect(page.locator('.connectors [data-pin="p3"]')).toHaveAccessibleName('p3: Output');
    await ide.button('I2C').click();
    await expect(page.getByText('no pin is free for I2C_SDA')).toBeVisible();
    writeFiles(ide.project, {
      'flyport.json': JSON.stringify({ ...saved(), pins: { ...pins, p3: undefined } }),
    });
    await expect(page.getByText('no pin is free for I2C_SDA')).toBeHidden();
  });

  await test.step('a value that was typed back does not undo a later edit of the file', async () => {
    await ide.runCommand('Settings: Addresses');
    await field('Host name').fill('SHED');
    await field('Host name').fill('PICUS');
    writeFiles(ide.project, {
      'flyport.json': JSON.stringify({ ...saved(), network: { hostName: 'BARN' } }),
    });
    await expect(field('Host name')).toHaveValue('BARN');
  });

  await test.step('the wizard and the bench are the same after a reload', async () => {
    await field('IP address').fill('192.168.1.9 ');
    await ide.tab('Wi-Fi and security').click();
    await page.getByLabel('Key', { exact: true }).fill('workshop');
    await page.getByLabel('Key', { exact: true }).fill('workshop-key');
    await ide.button('Push button on p5').click({ modifiers: ['Shift'] });
    await page.getByRole('slider', { name: 'Potentiometer on p23' }).press('Home');
    // Saving the knob changes the settings, which must not drop what the wizard holds.
    await expect.poll(() => ide.read('flyport.json')).not.toMatch(/"(value|position)": ?100/);
    await page.reload();
    await expect(ide.button('Push button on p5')).toHaveAttribute('aria-pressed', 'true');
    await expect(page.getByRole('slider')).toHaveAttribute('aria-valuenow', '0');
    await ide.button('Review 2 changes').click();
  });

  await test.step('a key that is typed again moves out of flyport.json', async () => {
    await ide.button('Apply').click();
    await expect(page.getByText('The settings are saved')).toBeVisible();
    expect(saved()).toMatchObject({ network: { ip: '192.168.1.9', hostName: 'BARN' } });
    expect(ide.read('flyport.json')).not.toContain('workshop-key');
    expect(ide.read('flyport.secrets.json')).toContain('workshop-key');
  });
});
