import { readFileSync } from 'node:fs';

import { expect, test } from './ide.ts';

const PROGRAM = `#include "taskFlyport.h"
void FlyportTask()
{
    int counts = -1;
    IOInit(p2, inup);
    IOInit(p9, inup);
    PWMInit(1, 500, 25); PWMOn(p10, 1);
    PWMInit(2, 1000000, 75); PWMOn(p6, 2);
    while (1) {
        if (IOButtonState(p2) == pressed) { IOPut(p4, toggle); printf("p2 pressed\\r\\n"); }
        if (IOButtonState(p9) == pressed) printf("p9 pressed\\r\\n");
        if (ADCVal(1) != counts) printf("ADC %d\\r\\n", counts = ADCVal(1));
        vTaskDelay(1);
    }
}
`;

test('parts are added, worked and rewired while firmware runs, and pins are traced', async ({
  startIde,
}) => {
  const ide = await startIde({ 'taskFlyport.c': PROGRAM });
  const { page } = ide;
  const saved = () => JSON.parse(ide.read('flyport.json')).bench;
  await ide.use('Run');
  const warnings = page.getByRole('region', { name: 'Warnings' });
  await expect(warnings).toContainText('p23 is being measured, but nothing is connected');
  await ide.press('ControlOrMeta+Shift+B', 'Enter');
  await ide.expectAccessible('kinds of parts');
  await ide.press('Escape');
  await expect(ide.button('Add part')).toBeFocused();
  for (const kind of ['Push button', 'LED', 'Potentiometer']) await ide.choose('Add part', kind);
  await expect(ide.terminal).toContainText('ADC 512');

  await ide.use('Push button on p2');
  await expect(ide.terminal).toContainText('p2 pressed');
  await expect(page.getByRole('img', { name: 'LED on p4, lit' })).toBeVisible();

  const knob = page.getByRole('slider', { name: 'Potentiometer on p23' });
  await knob.dragTo(knob, { sourcePosition: { x: 60, y: 15 }, targetPosition: { x: 90, y: 35 } });
  await expect(ide.terminal).toContainText(/ADC 8[456]\d/);
  await ide.use(knob, 'End');
  await expect(ide.terminal).toContainText('ADC 1023');
  await expect.poll(() => saved().parts[2].value).toBe(100);

  await ide.use('Change Push button on p2');
  await ide.choose(/ Pin$/, /^p23/);
  await expect(page.getByRole('dialog')).toContainText('potentiometer1 also drives p23');
  await ide.expectAccessible('part');
  await expect(ide.button('Apply')).toBeDisabled();
  await ide.choose(/ Pin$/, /^p9/);
  await ide.use('Apply');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(ide.button('Change Push button on p9')).toBeFocused();
  await ide.use('Push button on p9', 'Space');
  await expect(ide.terminal).toContainText('p9 pressed');

  await ide.use('Change LED on p4');
  await ide.use('Remove');
  await expect.poll(() => saved().parts).toMatchObject([{ pin: 'p9' }, { pin: 'p23' }]);

  for (const kind of ['Switch', 'Thermometer']) await ide.choose('Add part', kind);
  await ide.use(page.getByRole('switch'), 'Space');
  await ide.use(page.getByRole('slider', { name: 'Thermometer' }), 'Home');
  await expect.poll(() => saved().parts.slice(2)).toMatchObject([{ value: 1 }, { value: -55 }]);

  await ide.use(ide.tab('Trace'));
  await ide.choose('Add pin', 'p10');
  const rows = page.getByRole('list', { name: 'Traced pins' }).getByRole('listitem');
  await expect(rows.first()).toContainText('500 Hz · 25.0 %');
  await ide.choose('Add pin', 'p6');
  await expect(rows.last()).toContainText('1 MHz · 75.0 %');
  await ide.choose('Speed', /^0.01×/);
  await expect(page.getByRole('definition').nth(2)).toHaveText(/^0\.0[01]\d*×/);
  await expect(page.getByRole('definition').nth(1)).toHaveText('Idle');

  await ide.press('F6');

  const waves = page.getByRole('application', { name: 'Waves' });
  await ide.use(waves, '+');
  await expect(page.getByTitle('The time that the view spans')).toHaveText('50 ms');
  await ide.press('ArrowLeft', 'ArrowLeft');
  await expect(waves.getByRole('status')).toContainText(/(high|low) for/);
  await waves.click({ position: { x: 450, y: 30 } });
  await expect(waves.getByRole('status')).toContainText(/high for 500 µs|low for 1.5 ms/);
  await expect(ide.button('Follow')).toBeVisible();
  await ide.expectAccessible('bench and trace', '.pane:has(.bench, .waves)');

  // Another run leaves the trace in sight.
  await ide.choose('Speed', 'Real time');
  await ide.press('F5');
  await expect(ide.button('Hold')).toBeVisible();
  await expect(rows.last()).toContainText('1 MHz');
  await ide.use('Stop');
  await expect(ide.runStatus).toHaveText('Stopped');
  await ide.use(rows.last().getByRole('button'));
  await expect(rows).toHaveCount(1);

  if (!ide.openSecondPage) return;
  // The desktop asks for the file's name in a native dialog, which a test cannot answer.
  const download = page.waitForEvent('download');
  await ide.use('Export the trace as VCD');
  const vcd = readFileSync(await (await download).path(), 'utf8');
  expect(vcd).toMatch(/wire 1 (\S+) p10 .*\n1\1\n/s);
  expect(vcd).not.toContain(' p6 ');
});
