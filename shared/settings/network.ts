import type { z } from 'zod';
import { parseAddress } from '../network/addresses.ts';
import { section, type SettingProblem, switchField, textField } from '../setting-fields.ts';

const NO_ADDRESS = '0.0.0.0';
/** What NetBIOS can carry. */
export const MAX_HOST_NAME_LENGTH = 15;

const NOT_DOTTED = 'must be four numbers from 0 to 255 with dots between, such as 192.168.1.115';

export function addressBytes(dotted: string): number[] {
  return dotted.split('.').map(Number);
}

function addressValue(dotted: string): number {
  return parseAddress(dotted) ?? 0;
}

/** All zeros for the chip's own address. */
export function macBytes(mac: string): number[] {
  return (mac || '0:0:0:0:0:0').split(/[:-]/).map((pair) => parseInt(pair, 16));
}

function hostProblem(text: string): string | undefined {
  if (parseAddress(text) === undefined) return NOT_DOTTED;
  const [first] = addressBytes(text);
  if (first !== 0 && first !== 127 && first < 224) return undefined;
  return "must be a host's address, which does not begin with 0, 127, or 224 and up";
}

function optionalHostProblem(text: string): string | undefined {
  return text === NO_ADDRESS ? undefined : hostProblem(text);
}

function maskProblem(text: string): string | undefined {
  const hostBits = ~addressValue(text);
  if (hostBits >= 3 && (hostBits & (hostBits + 1)) === 0) return undefined;
  return 'must be a run of one bits and then two or more zero bits, such as 255.255.255.0';
}

function macProblem(text: string): string | undefined {
  if (text === '') return undefined;
  if (!/^[\da-f]{2}([:-][\da-f]{2}){5}$/i.test(text)) {
    return "must be six hexadecimal pairs, such as 02:00:00:12:34:56, or empty for the chip's own";
  }
  return macBytes(text)[0] & 1
    ? 'must begin with an even byte, as an odd one means a multicast group'
    : undefined;
}

function hostNameProblem(text: string): string | undefined {
  if (/^\w[\w-]*$/.test(text) && text.length <= MAX_HOST_NAME_LENGTH) return undefined;
  return `must be 1 to ${MAX_HOST_NAME_LENGTH} letters, digits, underscores or inner hyphens`;
}

export const networkSchema = section({
  hostName: textField('PICUS', 'The name for DHCP, NetBIOS, announce and mDNS.', hostNameProblem),
  dhcp: switchField(
    true,
    'Ask a DHCP server for the addresses. Those below apply until it answers.',
  ),
  ip: textField('192.168.1.115', "The board's address.", hostProblem),
  mask: textField('255.255.255.0', 'The subnet mask.', maskProblem),
  gateway: textField('192.168.1.1', `The router, or ${NO_ADDRESS} for none.`, optionalHostProblem),
  dns: textField('192.168.1.1', `The name server, or ${NO_ADDRESS} for none.`, optionalHostProblem),
  secondaryDns: textField(
    NO_ADDRESS,
    'The name server to ask when the first does not answer.',
    optionalHostProblem,
  ),
  mac: textField('', "The hardware address. Empty means the chip's own.", macProblem),
}).prefault({});

export type NetworkSettings = z.output<typeof networkSchema>;

export function* networkErrors({ ip, mask }: NetworkSettings): Generator<SettingProblem> {
  const hostBits = ~addressValue(mask);
  const host = addressValue(ip) & hostBits;
  if (host === 0 || host === hostBits) {
    const role = host === 0 ? 'names the network' : 'is the broadcast address';
    yield {
      key: 'network.ip',
      message: `must be a host's address: with mask ${mask} this ${role}`,
    };
  }
}

/** Not errors, or the address and the gateway could not be changed one after the other. */
export function* networkWarnings(network: NetworkSettings): Generator<SettingProblem> {
  const { dhcp, ip, mask, gateway } = network;
  if (dhcp || gateway === NO_ADDRESS) return;
  if (((addressValue(ip) ^ addressValue(gateway)) & addressValue(mask)) !== 0) {
    const message = `${gateway} is outside the network of ${ip} with mask ${mask}`;
    yield { key: 'network.gateway', message };
  }
}
