import { expect, it } from 'vitest';
import { formatForward, parseEndpoint, parseForward, parseHostMapping } from './lan-settings.ts';
import { wirelessNetworkSchema } from './wireless.ts';

it.each([
  ['8080:80', '8080:80/tcp'],
  ['0:5000/UDP', '0:5000/udp'],
  ['5000:239.1.2.3:6000/udp', '5000:239.1.2.3:6000/udp'],
])('reads the forward %s', (text, full) => {
  expect(formatForward(parseForward(text))).toBe(full);
});

it.each([
  ['80', /HOST_PORT:BOARD_PORT/],
  ['8080:80/sctp', /HOST_PORT:BOARD_PORT/],
  ['70000:80', /1 to 65535/],
  ['8080:0', /1 to 65535/],
  ['1:239.1.2.3:2', /Only UDP/],
  ['1:10.0.0.1:2/udp', /multicast group/],
])('refuses the forward %s', (text, reason) => {
  expect(() => parseForward(text)).toThrow(reason);
});

it('reads host mappings, with or without ports', () => {
  expect(parseHostMapping('Api.Test.=localhost')).toEqual({
    name: 'api.test',
    target: 'localhost',
  });
  expect(parseHostMapping('10.0.0.5:80=127.0.0.1:8080')).toEqual({
    name: '10.0.0.5',
    port: 80,
    target: '127.0.0.1',
    targetPort: 8080,
  });
});

it.each([
  ['api.test', /NAME=HOST/],
  ['=127.0.0.1', /NAME=HOST/],
  ['a b=127.0.0.1', /"a b" is not a host name/],
  ['api.test=127.0.0.256', /not a host name or an IPv4 address/],
  ['api.test:0=127.0.0.1', /1 to 65535/],
])('refuses the mapping %s', (text, reason) => {
  expect(() => parseHostMapping(text)).toThrow(reason);
});

it.each([
  [{ ssid: 'é'.repeat(17) }, /32 bytes/],
  [{ key: 'short' }, /8 to 63/],
  [{ security: 'wep', key: 'abcdef' }, /WEP key/],
])('refuses the network %o', (changes, reason) => {
  const network = {
    ssid: 'a',
    security: 'wpa2',
    key: 'long enough',
    channel: 1,
    signalPercent: 50,
  };
  expect(wirelessNetworkSchema.safeParse(network).success).toBe(true);
  expect(wirelessNetworkSchema.safeParse({ ...network, ...changes }).error?.message).toMatch(
    reason,
  );
});

it.each([
  [' Example.com. ', { host: 'example.com' }],
  ['10.0.0.1:8080', { host: '10.0.0.1', port: 8080 }],
  ['http://api.example.com/v1?a=b:1', { host: 'api.example.com', port: 80 }],
  ['HTTP://localhost:3000/', { host: 'localhost', port: 3000 }],
])('reads the host %j, as typed in the window', (text, endpoint) => {
  expect(parseEndpoint(text)).toEqual(endpoint);
});

it.each([
  ['http://', 'Write a name or an address'],
  ['a:b', 'Write a name or an address'],
  ['a=b', '"a=b" is not a host name'],
  ['a:0', '1 to 65535'],
])('refuses the host %j', (text, reason) => {
  expect(() => parseEndpoint(text)).toThrow(reason);
});
