import type { PortStatus } from '../../shared/serial.ts';
import type { TerminalTarget } from '../../shared/terminals/terminal.ts';
import type { PortOwner } from '../serial/port-owner.ts';
import type { TerminalLink, LinkListeners } from './link.ts';

/** The port's owner lends it to the flasher and reopens it after an unplug. */
export function openPortLink(
  ports: PortOwner,
  { path, baudRate }: Extract<TerminalTarget, { kind: 'port' }>,
  listeners: LinkListeners,
): Promise<TerminalLink> {
  const reasons: Partial<Record<PortStatus, string>> = {
    lent: 'The flasher has the port. The terminal takes it back afterwards.',
    unplugged: `${path} was unplugged. The terminal reconnects when it is back.`,
  };
  return ports.hold(path, baudRate, {
    onData: listeners.onData,
    onStatus: (status) => listeners.onStatus(status, reasons[status]),
  });
}
