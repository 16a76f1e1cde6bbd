import { realpathSync } from 'node:fs';
import type { SerialConnection } from './connection.ts';
import { plainPortName } from './port-name.ts';
import { type HoldListeners, type LoanTerms, type PortHold, SharedPort } from './shared-port.ts';

export type { HoldListeners, PortHold };

/** One device has many names: links such as /dev/serial/by-id/..., and `com3` for `COM3`. */
function deviceOf(path: string): string {
  if (process.platform === 'win32') return plainPortName(path);
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

/** The one owner of a process's serial ports. Every failure is a `PortError`. */
export class PortOwner {
  private ports: SharedPort[] = [];

  /** Opens a port for a terminal, which keeps it through loans and unplugs until it lets go. */
  hold(path: string, baudRate: number, listeners: HoldListeners): Promise<PortHold> {
    return this.portAt(path).hold(baudRate, listeners);
  }

  /** Gives `use` the port to itself. A terminal that holds it gets it back afterwards. */
  borrow<Result>(
    path: string,
    terms: LoanTerms,
    use: (connection: SerialConnection) => Promise<Result>,
  ): Promise<Result> {
    return this.portAt(path).borrow(terms, use);
  }

  async dispose(): Promise<void> {
    await Promise.all(this.ports.splice(0).map((port) => port.dispose()));
  }

  private portAt(path: string): SharedPort {
    this.ports = this.ports.filter((port) => port.isInUse);
    const device = deviceOf(path);
    const known = this.ports.find((port) => deviceOf(port.path) === device);
    if (known) return known;
    const port = new SharedPort(path);
    this.ports.push(port);
    return port;
  }
}
