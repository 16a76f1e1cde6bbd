import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import { DESKTOP_BRIDGE } from '../../shared/ipc/messages.ts';
import { connectServices } from '../../tests/support/services.ts';
import { connectWindow } from './bridge.ts';

const PAGE_URL = 'flyport://ide/';

test("only the window's own page is answered", async () => {
  const { services } = await connectServices();
  const answered = [];
  const mainFrame = { url: PAGE_URL };
  // The few members of Electron's WebContents that the bridge uses.
  const webContents = Object.assign(new EventEmitter(), {
    ipc: new EventEmitter(),
    mainFrame,
    isDestroyed: () => false,
    // Events come this way too, and carry no id.
    send: (_channel, { id }) => id !== undefined && answered.push(id),
  });
  connectWindow({ webContents }, PAGE_URL, services);
  const [receive] = webContents.ipc.listeners(DESKTOP_BRIDGE);
  const ask = (id, senderFrame) => receive({ senderFrame }, { id, service: 'app', call: 'info' });

  await ask(1, mainFrame);
  await ask(2, { url: PAGE_URL });
  await ask(3, null);
  mainFrame.url = 'flyport://ide.example/';
  await ask(4, mainFrame);
  expect(answered).toEqual([1]);
});
