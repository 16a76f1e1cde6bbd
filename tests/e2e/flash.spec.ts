import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeIntelHex } from '../../shared/firmware/intel-hex.ts';
import { fill, program, usedFlash } from '../flasher/boards.ts';
import { plugInBoard } from '../support/board-on-port.ts';
import { expect, test } from './ide.ts';

const TASK = `#include "taskFlyport.h"
void FlyportTask() { UARTWrite(1, "On the board"); while (1) vTaskDelay(100); }
`;

test('a project and a hex file are flashed from the window', async ({ startIde }) => {
  const ide = await startIde({ 'taskFlyport.c': TASK });
  const { page } = ide;
  const board = await plugInBoard(join(ide.home, 'port'), usedFlash());
  const dialog = page.getByRole('dialog', { name: 'Flash the board' });
  const press = (name: string) => ide.use(dialog.getByRole('button', { name, exact: true }));
  async function chooseHexFile(name: string, text: string) {
    writeFileSync(join(ide.home, name), text);
    const chooser = page.waitForEvent('filechooser');
    await press('Hex file…');
    await (await chooser).setFiles(join(ide.home, name));
  }
  try {
    await ide.choose('Target', 'Another port…');
    await ide.expectAccessible('another port');
    await ide.fill(page.getByRole('combobox', { name: 'Port' }), board.path);
    await page.keyboard.press('Enter');

    board.isListening = false;
    await ide.press('F5');
    await expect(dialog).toContainText('erases the network settings');
    await expect(dialog).toContainText("Press the board's reset button");
    await page.reload();
    await press('Cancel');
    await expect(dialog).toContainText('cancelled. The board was not changed.');
    await ide.expectAccessible('flash');

    board.isListening = true;
    await expect(dialog.getByRole('combobox', { name: 'Port' })).toHaveValue(board.path);
    await ide.use(dialog.getByRole('checkbox', { name: 'DTR and RTS' }), 'Space');
    await press('Flash');
    await expect(dialog).toContainText('written and verified');
    expect(await board.runFor(3300)).toContain('On the board');

    await chooseHexFile('cut.hex', writeIntelHex(program('n')).slice(0, 100));
    await expect(page.getByText('written and verified')).toBeHidden();
    await press('Flash');
    await expect(dialog.getByRole('alert')).toContainText(/cut\.hex:\d+: the record is cut short/);

    await chooseHexFile('long.hex', writeIntelHex(fill(program('n'), 0x400, 0x800, () => 1)));
    await expect(dialog.getByRole('alert')).toBeHidden();
    board.link.board.processor.reset('pin');
    board.deafAfter = board.link.sentBytes + 1500;
    await press('Flash');
    await expect(dialog.getByRole('progressbar')).toContainText(/Writing…[1-9]\d%|again|Waiting/);
    await board.unplug();
    await expect(dialog.getByRole('alert')).toContainText('was unplugged');

    await ide.fill(dialog.getByRole('combobox', { name: 'Port' }), join(ide.home, 'other'));
    await expect(page.getByText('was unplugged')).toBeHidden();

    await press('Close');
    await ide.use('Flash');
    await expect(dialog.getByRole('checkbox')).not.toBeChecked();
    await press('Close');

    await ide.choose('Target', 'Another port…');
    await ide.fill(page.getByRole('combobox', { name: 'Port' }), board.path);
    await page.keyboard.press('Enter');
    await ide.use('Close project and go to the welcome screen');
    await ide.use(page.getByRole('region', { name: 'Recent projects' }).getByRole('button'));
    await expect(page.getByRole('button', { name: 'Target' })).toHaveText('Emulator');
  } finally {
    await board.unplug();
  }
});
