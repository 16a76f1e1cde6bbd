import type { BrowserWindow } from 'electron';
import { DESKTOP_BRIDGE, type HostMessage } from '../../shared/ipc/messages.ts';
import type { Services } from '../services/services.ts';

/** Carries the contract between the services and the window's own page, never a frame inside it. */
export function connectWindow(
  { webContents }: BrowserWindow,
  pageUrl: string,
  services: Services,
): void {
  function send(message: HostMessage): void {
    if (!webContents.isDestroyed()) webContents.send(DESKTOP_BRIDGE, message);
  }

  webContents.ipc.on(DESKTOP_BRIDGE, async ({ senderFrame }, request: unknown) => {
    if (senderFrame !== webContents.mainFrame || !senderFrame.url.startsWith(pageUrl)) return;
    const reply = await services.answer(request);
    if (reply) send(reply);
  });
  webContents.once('destroyed', services.subscribe(send));
}
