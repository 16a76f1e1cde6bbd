import { expect, test } from './ide.ts';

const source = (body: string) => `#include "taskFlyport.h"\nvoid FlyportTask()\n{\n${body}\n}\n`;
const task = (body: string) => ({ 'taskFlyport.c': source(body) });

test('firmware in an endless loop can be paused, reset and stopped, and so can a flood of output', async ({
  startIde,
}) => {
  const ide = await startIde(task('UARTWrite(1, "Looping\\r\\n"); IOPut(p21, on); while (1);'));
  await ide.use('Run');
  await expect(ide.terminal).toContainText('Looping');

  await ide.use('Pause');
  await expect(ide.runStatus).toHaveText('Paused');
  const pausedAt = await ide.clock.innerText();
  await ide.page.reload();
  await expect(ide.runStatus).toHaveText('Paused');
  await expect(ide.clock).toHaveText(pausedAt);

  await ide.page.keyboard.press('F6');
  await expect(ide.clock).not.toHaveText(pausedAt);
  await ide.use('Reset the board');
  await expect(ide.terminal).toContainText(/Looping.*Looping/);
  await ide.expectLed('p21', 'lit');

  await ide.use('Stop');
  await expect(ide.runStatus).toHaveText('Stopped');
  await expect(ide.button('Pause')).toBeDisabled();
  await expect(ide.button('Run')).toBeFocused();
  await ide.expectLed('p21', 'dark');

  await ide.replaceText(
    source(`unsigned long count = 0;
      char text[16];
      UARTInit(1, 1000000);
      UARTOn(1);
      while (1) { sprintf(text, "<%lu>", count++); UARTWrite(1, text); }`),
  );
  await ide.press('F5');
  await expect(ide.terminal).toContainText(/<\d{5}>/);
  await ide.replaceText('typed meanwhile');
  await expect(ide.editor).toContainText('typed meanwhile');
  await ide.page.keyboard.press('Shift+F5');
  await expect(ide.runStatus).toHaveText('Stopped');
  await ide.use('Clear the terminal');
  await expect(ide.terminal).toHaveText('');
});

test('a build that would never end is cancelled; the next works, and its trap opens a line', async ({
  startIde,
}) => {
  // The file includes itself twice at each of 100 levels.
  const ide = await startIde({
    ...task('#include "endless.h"'),
    'drivers/poke.c': 'void Poke(unsigned address)\n{\n    *(volatile int *)address = 1;\n}\n',
    'endless.h':
      '#if __INCLUDE_LEVEL__ < 100\n#include "endless.h"\n#include "endless.h"\n#endif\n',
  });
  await ide.use('Run');
  await expect(ide.page.getByRole('progressbar')).toContainText('Compiling taskFlyport.c');
  await ide.use('Cancel');
  await expect(ide.buildResult).toHaveText('Build cancelled');
  await expect(ide.runStatus).toHaveText('Stopped');

  await ide.replaceText(source('extern void Poke(unsigned); Poke(0x1001);'));
  await ide.page.keyboard.press('ControlOrMeta+B');
  await expect(ide.buildResult).toContainText('Built in');
  await ide.use(ide.tab('Build output'));
  await expect(ide.page.getByRole('log', { name: 'Build output' })).toContainText('my_café.hex');
  await ide.expectAccessible('build output', '.build-output, .status-bar');

  await ide.press('F5');
  const banner = ide.page.getByRole('alert').filter({ hasText: 'The firmware has stopped' });
  await expect(banner).toContainText(/address error/i);
  await expect(banner).toContainText('drivers/poke.c:3');
  await expect(ide.runStatus).toHaveText('Trapped');
  await expect(ide.tab('poke.c')).toHaveAttribute('aria-selected', 'true');
  await expect(ide.editor.locator('.active-line-number')).toHaveText('3');
  await expect(ide.editor.locator('.error-line')).toHaveCount(1);
  await ide.expectAccessible('trap', '.banners, .run-status');
  await ide.use('Dismiss');
  await expect(banner).toBeHidden();
});
