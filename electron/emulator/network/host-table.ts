import { formatAddress, isLoopback, parseAddress } from '../../../shared/network/addresses.ts';
import { isHost, type LanSettings } from '../../../shared/network/lan-settings.ts';
import type { Endpoint } from './outside.ts';

/** 198.18.0.1 and up: RFC 2544 keeps that range off the Internet. */
const FIRST_STAND_IN = 0xc6120001;
const MAX_NAMES = 1024;

/** RFC 6761 promises that names under .invalid never resolve. */
export const canResolve = (name: string): boolean => isHost(name) && !/(^|\.)invalid$/.test(name);

/** Which hosts the firmware may reach, and the names under which it knows them. */
export class HostTable {
  policy: Pick<LanSettings, 'access' | 'hosts'> = { access: 'isolated', hosts: [] };
  private readonly standIns = new Map<string, number>();
  private readonly names = new Map<number, string>();
  private standInCount = 0;

  get isOpen(): boolean {
    return this.policy.access === 'open';
  }

  /**
   * The address to give the firmware for a name. Every name gets one without a real lookup, so the
   * LAN can see what the firmware does next: ask for the time, send mail, or connect to some port.
   */
  addressFor(name: string, realAddress = ''): number {
    const real = parseAddress(realAddress);
    if (real !== undefined && !isLoopback(real)) return real;
    let address = this.standIns.get(name);
    if (address === undefined) {
      address = FIRST_STAND_IN + (this.standInCount++ % MAX_NAMES);
      this.standIns.delete(this.names.get(address) ?? '');
      this.standIns.set(name, address);
      this.names.set(address, name);
    }
    return address;
  }

  /** The name that the firmware looked up to get `address`, or else the address as text. */
  nameOf(address: number): string {
    return this.names.get(address) ?? formatAddress(address);
  }

  isMapped(name: string): boolean {
    return this.policy.hosts.some((mapping) => mapping.name.toLowerCase() === name);
  }

  /** Where the user has mapped this host to. A mapping for the port wins over one for all ports. */
  mapped({ host, port }: Endpoint): Endpoint | undefined {
    const mappings = this.policy.hosts.filter(({ name }) => name.toLowerCase() === host);
    const mapping =
      mappings.findLast((each) => each.port === port) ??
      mappings.findLast((each) => each.port === undefined);
    return mapping && { host: mapping.target, port: mapping.targetPort ?? port };
  }

  /** The real endpoint for one that the firmware names, if it may be reached. */
  route(wanted: Endpoint): Endpoint | undefined {
    if (wanted.port === 0) return undefined;
    return this.mapped(wanted) ?? (this.isOpen ? wanted : undefined);
  }

  stillRoutes(wanted: Endpoint, target: Endpoint): boolean {
    const now = this.route(wanted);
    return now?.host === target.host && now.port === target.port;
  }
}
