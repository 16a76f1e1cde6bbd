/** IPv4 addresses are unsigned 32-bit numbers, the first byte on the wire being the highest. */

export const BROADCAST_ADDRESS = 0xffffffff;

export function parseAddress(text: string): number | undefined {
  if (!/^(0|[1-9]\d{0,2})(\.(0|[1-9]\d{0,2})){3}$/.test(text)) return undefined;
  const bytes = text.split('.').map(Number);
  return bytes.some((byte) => byte > 255) ? undefined : bytes.reduce((a, b) => a * 256 + b);
}

export function formatAddress(address: number): string {
  return [24, 16, 8, 0].map((shift) => (address >>> shift) & 0xff).join('.');
}

export const isLoopback = (address: number): boolean => address >>> 24 === 127;
export const isMulticast = (address: number): boolean => address >>> 28 === 0xe;
export const isGroup = (address: number): boolean =>
  address === BROADCAST_ADDRESS || isMulticast(address);
