import type { PortInfo } from '../../shared/serial.ts';
import { listPorts } from './list-ports.ts';

/** No event for a new port is common to all systems, and a look takes a few milliseconds. */
const POLL_MS = 1000;

/** Tells the list at once and after each plug and unplug. Returns the function that ends it. */
export function watchPorts(
  onChange: (ports: PortInfo[]) => void,
  list: () => Promise<PortInfo[]> = listPorts,
): () => void {
  let known: string | undefined;
  let timer: NodeJS.Timeout | undefined;
  let hasEnded = false;

  async function look(): Promise<void> {
    // Listing can fail while a device is half installed; the next look will tell.
    const ports = await list().catch(() => undefined);
    if (hasEnded) return;
    timer = setTimeout(look, POLL_MS).unref();
    if (!ports || JSON.stringify(ports) === known) return;
    known = JSON.stringify(ports);
    onChange(ports);
  }

  void look();
  return () => {
    hasEnded = true;
    clearTimeout(timer);
  };
}
