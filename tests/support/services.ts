import { onTestFinished } from 'vitest';
import type { HostOptions } from '../../electron/services/host.ts';
import { startServices } from '../../electron/services/services.ts';
import { createClient } from '../../shared/ipc/client.ts';
import type { Api } from '../../shared/ipc/contract.ts';
import { temporaryFolder } from './folders.ts';

/** The real services behind the page's own client, with a home folder that lasts for the test. */
export async function connectServices(options: HostOptions = {}) {
  const home = options.homeDirectory ?? temporaryFolder();
  const services = await startServices({ ...options, homeDirectory: home });
  onTestFinished(() => services.dispose());
  let receive;
  const { api } = createClient({
    send: (request) => void services.answer(request).then(receive),
    listen: (listener) => services.subscribe((receive = listener)),
  });
  return { api, services, home };
}

/** All that a terminal holds of one kind, one character for each byte. */
export async function terminalText(api: Api, id: string, kind = 'received') {
  let text = '';
  for (let from: number | undefined; ;) {
    const { chunks, next, end } = await api.terminals.read({ id, from });
    for (const chunk of chunks)
      if (chunk.kind === kind) text += Buffer.from(chunk.bytes).toString('latin1');
    if ((from = next) === end) return text;
  }
}
