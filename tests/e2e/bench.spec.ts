import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { expectAccessibleInBothThemes } from './axe.ts';
import { expect, test } from './ide.ts';

const PROGRAM = `#include "taskFlyport.h"
void FlyportTask()
{
    int counts = -1;
    IOInit(p2, inup);
    IOInit(p9, inup);
    while (1) {
        if (IOButtonState(p2) == pressed) { IOPut(p4, toggle); printf("p2 pressed\\r\\n"); }
        if (IOButtonState(p9) == pressed) printf("p9 pressed\\r\\n");
        if (ADCVal(1) != counts) printf("ADC %d\\r\\n", counts = ADCVal(1));
        vTaskDelay(1);
    }
}
`;

test('parts are added, worked and rewired while firmware runs', async ({ startIde }) => {
  const ide = await startIde({ 'taskFlyport.c': PROGRAM });
  const { page } = ide;
  const saved = () => JSON.parse(readFileSync(join(ide.project, 'flyport.json'), 'utf8')).bench;
  async function choose(field: string, option: RegExp) {
    await page.getByRole('button', { name: field }).last().click();
    await page.getByRole('option', { name: option }).click();
  }
  await ide.button('Run').click();
  const warnings = page.getByRole('region', { name: 'Warnings' });
  await expect(warnings).toContainText('p23 is being measured, but nothing is connected');
  for (const kind of ['Push button', 'LED', 'Potentiometer']) {
    await ide.button('Add part').click();
    await page.getByRole('menuitem', { name: kind, exact: true }).click();
    await expect(page.getByRole('menu')).toBeHidden();
  }
  await expect(ide.terminal).toContainText('ADC 512');

  await ide.button('Push button on p2').click();
  await expect(ide.terminal).toContainText('p2 pressed');
  await expect(page.getByRole('img', { name: 'LED on p4, lit' })).toBeVisible();

  const knob = page.getByRole('slider', { name: 'Potentiometer on p23' });
  await knob.dragTo(knob, { sourcePosition: { x: 60, y: 15 }, targetPosition: { x: 90, y: 35 } });
  await expect(ide.terminal).toContainText(/ADC 8[456]\d/);
  await knob.press('End');
  await expect(ide.terminal).toContainText('ADC 1023');
  await expect.poll(() => saved().parts[2].value).toBe(100);

  await ide.button('Change Push button on p2').click();
  await choose('Pin', /^p23/);
  await expect(page.getByRole('dialog')).toContainText('potentiometer1 also drives p23');
  await expectAccessibleInBothThemes(page, 'part');
  await expect(ide.button('Apply')).toBeDisabled();
  await choose('Pin', /^p9/);
  await ide.button('Apply').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await ide.button('Push button on p9').press('Space');
  await expect(ide.terminal).toContainText('p9 pressed');

  await ide.button('Change LED on p4').click();
  await ide.button('Remove').click();
  await expect.poll(() => saved().parts).toMatchObject([{ pin: 'p9' }, { pin: 'p23' }]);

  await choose('Speed', /^0.01×/);
  await expect(page.getByRole('definition').nth(2)).toHaveText(/^0\.0[01]\d*×/);
  await expect(page.getByRole('definition').nth(1)).toHaveText('Idle');
});

test('the trace measures slow and fast PWM, has a cursor, and exports', async ({ startIde }) => {
  const ide = await startIde({
    'taskFlyport.c': `#include "taskFlyport.h"
      void FlyportTask() { PWMInit(1, 500, 25); PWMOn(p4, 1); PWMInit(2, 1000000, 75); PWMOn(p6, 2); }`,
    'flyport.json': JSON.stringify({
      bench: {
        trace: ['p4'],
        parts: [
          { kind: 'thermometer', id: 't' },
          { kind: 'switch', id: 's', pin: 'p5' },
        ],
      },
    }),
  });
  const { page } = ide;
  await ide.button('Run').click();
  await expect(ide.runStatus).toHaveText('Running');
  await ide.tab('Trace').click();
  const rows = page.getByRole('list', { name: 'Traced pins' }).getByRole('listitem');
  await expect(rows.first()).toContainText('500 Hz · 25.0 %');
  await ide.button('Add pin').click();
  await page.getByRole('menuitem', { name: 'p6', exact: true }).click();
  await expect(rows.last()).toContainText('1 MHz · 75.0 %');
  await ide.button('Pause').click();

  const waves = page.getByRole('application', { name: 'Waves' });
  await waves.press('+');
  await expect(page.getByTitle('The time that the view spans')).toHaveText('50 ms');
  await waves.click({ position: { x: 450, y: 30 } });
  await expect(waves.getByRole('status')).toContainText(/high for 500 µs|low for 1.5 ms/);
  await expect(ide.button('Follow')).toBeVisible();
  const axe = new AxeBuilder({ page })
    .setLegacyMode()
    .include('.waves')
    .include('.parts')
    .include('.gauges');
  expect((await axe.analyze()).violations).toEqual([]);

  if (!ide.openSecondPage) return;
  // The desktop asks for the file's name in a native dialog, which a test cannot answer.
  const download = page.waitForEvent('download');
  await ide.button('Export the trace as VCD').click();
  expect(readFileSync(await (await download).path(), 'utf8')).toMatch(/wire 1 E p4 .*\n1E\n/s);
});
