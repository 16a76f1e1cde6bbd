import dnsPacket, { type Packet } from 'dns-packet';
import { formatAddress } from '../../../../shared/network/addresses.ts';

const NAME_ERROR = 3;
/** Short, so that a host that the user maps takes effect soon. */
const TTL_SECONDS = 10;

export interface DnsQuery {
  name: string;
  /** Without an address: there is no such name. */
  answer(address?: number): Buffer;
}

function decode(bytes: Buffer): Packet | undefined {
  try {
    return dnsPacket.decode(bytes);
  } catch {
    return undefined;
  }
}

/** A name has an IPv4 address and no other record. */
export function readDnsQuery(bytes: Buffer): DnsQuery | undefined {
  const query = decode(bytes);
  const question = query?.type === 'query' ? query.questions?.[0] : undefined;
  if (!query || !question) return undefined;
  const { name, type } = question;
  const flags = dnsPacket.RECURSION_DESIRED | dnsPacket.RECURSION_AVAILABLE;
  return {
    name: name.toLowerCase(),
    answer: (address) =>
      dnsPacket.encode({
        type: 'response',
        id: query.id,
        flags: address === undefined ? flags | NAME_ERROR : flags,
        questions: [question],
        answers:
          address !== undefined && type === 'A'
            ? [{ type, name, ttl: TTL_SECONDS, data: formatAddress(address) }]
            : [],
      }),
  };
}
