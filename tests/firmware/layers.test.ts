/** The framework's network code is layered: no file uses one above it, and there is no cycle. */
import { expect, test } from 'vitest';
import { Toolchain } from '../../electron/builder/toolchain.ts';
import { forEachReference } from '../../electron/toolchain/assembler/expression.ts';

/** From the bottom up. A name stands for a folder, or for a C file and its header. */
const LAYERS = [
  'net/util net/lock net/host net/driver',
  'net/link net/checksum',
  'net/arp',
  'net/ip',
  'net/icmp net/multicast',
  'net/udp',
  `net/tcp net/tcp-internal net/tcp-ring net/tcp-output net/tcp-connection net/tcp-backlog
   net/tcp-input net/tcp-timers net/tcp-sockets`,
  `net/dhcp-message net/dhcp-client net/dhcp-server net/dns-message net/dns net/mdns net/netbios
   net/announce`,
  'net/tcp-lookup net/tcp-library net/udp-sockets net/no-ssl net/profiles',
  'net/dispatch net/task',
  'drivers',
  'wifi',
  'http',
  'clients',
].map((names) => names.split(/\s+/));

const isNetworkCode = (path) => /^(net|drivers|wifi|http|clients)\//.test(path);
const layerOf = (path) =>
  LAYERS.findIndex(
    (names) => names.includes(path.replace(/\.\w$/, '')) || names.includes(path.split('/')[0]),
  );

/** For each file, the files that it uses, each with one symbol or `#include` as the reason. */
async function dependencyGraph() {
  const { objects, sources, diagnostics } = await new Toolchain().framework();
  expect(diagnostics).toEqual([]);
  const shorten = (path) => path.replace('framework/', '');
  const graph = new Map<string, Map<string, string>>();
  for (const path of sources.paths) {
    const includes = sources.text(path)!.matchAll(/^#include "(.+)"/gm);
    graph.set(shorten(path), new Map([...includes].map(([, header]) => [header, '#include'])));
  }

  const definers = new Map<string, string>();
  for (const { path, symbols } of objects) {
    for (const { name, binding, value } of symbols) {
      if (binding !== 'local' && value !== undefined) definers.set(name, shorten(path));
    }
  }
  for (const { path, symbols, sections } of objects) {
    const own = new Set(symbols.filter(({ value }) => value !== undefined).map(({ name }) => name));
    for (const { value } of sections.flatMap(({ fixups }) => fixups)) {
      forEachReference(value, (name) => {
        if (typeof name !== 'string' || own.has(name) || !definers.has(name)) return;
        graph.get(shorten(path))!.set(definers.get(name)!, name);
      });
    }
  }
  return graph;
}

const graph = await dependencyGraph();
const files = [...graph.keys()].filter(isNetworkCode);

/** The shortest way from a file back to itself, if there is one. It may pass any framework file. */
function cycleThrough(start) {
  const ways = new Map([[start, start]]);
  for (const [file, way] of ways) {
    for (const [used, reason] of graph.get(file) ?? []) {
      const longer = `${way} -> ${used} (${reason})`;
      if (used === start) return [longer];
      if (!ways.has(used)) ways.set(used, longer);
    }
  }
  return [];
}

test('no file of the network code is part of a cycle', () => {
  expect(graph.get('net/udp.c')!.get('net/ip.c')).toMatch(/^_flyport/);
  expect(files.flatMap(cycleThrough)).toEqual([]);
});

test('each file has a layer, and uses no symbol or header of a higher one', () => {
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  const upward = files.flatMap((file) =>
    [...graph.get(file)!]
      .filter(([used]) => layerOf(used) > layerOf(file))
      .map(([used, reason]) => `${file} -> ${used} (${reason})`),
  );
  expect(upward).toEqual([]);
});
