import type { WebSocketRoute } from '@playwright/test';
import { encodeMessage } from '../../shared/ipc/codec.ts';
import { USES_ELECTRON } from './hosts.ts';
import { expect, test } from './ide.ts';

test.skip(USES_ELECTRON, "The test plays the desktop's menu through the browser's connection.");

const TASK = '#include "taskFlyport.h"\nvoid FlyportTask() { UARTWrite(1, "Ready"); }\n';

test("the desktop's Edit menu works in the editor, a field and a terminal", async ({
  startIde,
}) => {
  const ide = await startIde({ 'taskFlyport.c': TASK });
  const { page } = ide;
  let connection: WebSocketRoute;
  await page.routeWebSocket(/./, (socket) => void (connection = socket).connectToServer());
  await page.reload();
  const choose = (payload: string) =>
    connection.send(Buffer.from(encodeMessage({ service: 'app', event: 'command', payload })));

  await ide.button('Run').click();
  await expect(ide.terminal).toContainText('Ready');
  await page.locator('.xterm').click();
  choose('selectAll');
  await expect(page.locator('.xterm-selection div').first()).toBeAttached();

  await ide.editor.getByText('UARTWrite').click();
  choose('selectAll');
  await expect(ide.editor.locator('.selected-text')).not.toHaveCount(0);
  await page.keyboard.press('Delete');
  await expect(ide.editor).not.toContainText('include');
  choose('undo');
  await expect(ide.editor).toContainText('UARTWrite');
  choose('redo');
  await expect(ide.editor).not.toContainText('UARTWrite');

  await ide.runCommand('new file');
  await ide.field('Name').pressSequentially('a.c');
  choose('undo');
  await expect(ide.field('Name')).not.toHaveValue('a.c');
  await expect(ide.editor).not.toContainText('UARTWrite');
});
