/** The Wi-Fi networks around the emulated board, as the user describes them. */
import { z } from 'zod';

const NETWORK_SECURITIES = ['open', 'wep', 'wpa', 'wpa2'] as const;
export type NetworkSecurity = (typeof NETWORK_SECURITIES)[number];

export const MAX_SSID_BYTES = 32;
export const LAST_CHANNEL = 14;
export const MAX_WIRELESS_NETWORKS = 16;
const CHANNEL_RANGE = `A channel is 1 to ${LAST_CHANNEL}.`;

const byteLength = (text: string): number => new TextEncoder().encode(text).length;

/** Whether `key` spells out the key itself in hex digits, as opposed to being text. */
export function isHexKey(security: NetworkSecurity, key: string): boolean {
  return (security === 'wep' ? /^([\da-f]{10}|[\da-f]{26})$/i : /^[\da-f]{64}$/i).test(key);
}

function keyProblem(security: NetworkSecurity, key: string): string | undefined {
  if (security === 'open' || isHexKey(security, key)) return undefined;
  const length = byteLength(key);
  if (security === 'wep') {
    if (length === 5 || length === 13) return undefined;
    return 'A WEP key is 10 or 26 hex digits, or 5 or 13 characters.';
  }
  if (length >= 8 && length <= 63) return undefined;
  return 'A WPA key is a passphrase of 8 to 63 characters, or 64 hex digits.';
}

export const wirelessNetworkSchema = z
  .object({
    ssid: z
      .string()
      .min(1, 'A network needs a name.')
      .refine(
        (ssid) => byteLength(ssid) <= MAX_SSID_BYTES,
        `A name holds at most ${MAX_SSID_BYTES} bytes.`,
      ),
    security: z.enum(NETWORK_SECURITIES),
    key: z.string().max(64),
    channel: z.int(CHANNEL_RANGE).min(1, CHANNEL_RANGE).max(LAST_CHANNEL, CHANNEL_RANGE),
    signalPercent: z.int().min(0).max(100),
  })
  .superRefine(({ security, key }, context) => {
    const message = keyProblem(security, key);
    if (message) context.addIssue({ code: 'custom', path: ['key'], message });
  });

export type WirelessNetwork = z.infer<typeof wirelessNetworkSchema>;

/** What the board is plugged into, or finds on the air. */
export const linkSettingsSchema = z.object({
  cablePlugged: z.boolean(),
  /** Off takes every access point off the air, and the PC out of a network that the board runs. */
  accessPointOn: z.boolean(),
  /** Whether a name that is not in `networks` can be joined, with whatever key. */
  acceptsAnyNetwork: z.boolean(),
  networks: z.array(wirelessNetworkSchema).max(MAX_WIRELESS_NETWORKS),
});

export type LinkSettings = z.infer<typeof linkSettingsSchema>;

export const DEFAULT_LINK_SETTINGS: LinkSettings = {
  cablePlugged: true,
  accessPointOn: true,
  acceptsAnyNetwork: true,
  networks: [
    { ssid: 'Workshop', security: 'wpa2', key: 'workshop-key', channel: 1, signalPercent: 70 },
    { ssid: 'Guest lounge', security: 'open', key: '', channel: 11, signalPercent: 40 },
  ],
};
