/** The settings that the vendor's wizard kept in four headers. */
import type { BoardId } from '../../../shared/boards/board-id.ts';
import { LAST_CHANNEL } from '../../../shared/network/wireless.ts';
import { MAX_HOST_NAME_LENGTH } from '../../../shared/settings/network.ts';
import type { Settings } from '../../../shared/settings/settings.ts';
import { MAX_UDP_SOCKETS } from '../../../shared/settings/sockets.ts';
import { BUFFER_BUDGET_BYTES } from '../../../shared/settings/uart.ts';
import { isWep, WEP_KEY_BYTES, WEP_KEY_COUNT } from '../../../shared/settings/wifi.ts';
import { BOARD_MACROS } from '../generated/defines.ts';
import { integerOf, itemsOf, UnreadableValue } from './c-values.ts';
import { HeaderMacros, type Statement } from './header-macros.ts';
import { type SettingDiagnostic, SettingReader } from './setting-reader.ts';
import { readSocketTable } from './socket-table.ts';
import {
  ADDRESS_MACROS,
  FACTORY_MAC,
  NETWORK_TYPES,
  SCAN_TYPES,
  SECURITY_MODES,
  SWITCH_MACROS,
} from './wizard-macros.ts';

export interface WizardHeader {
  /** As the disk spells it. */
  file: string;
  /** One character for each byte, with `\n` between lines. */
  source: string;
}

export const HEADER_PATHS = {
  stack: 'TCPIPConfig.h',
  wifi: 'WF_Config.h',
  udp: 'Libs/Flyport libs/Include/UDPlib.h',
  hardware: 'Libs/Flyport libs/Include/HWlib.h',
};
export type Headers = Partial<Record<keyof typeof HEADER_PATHS, WizardHeader>>;

export interface WizardSettings {
  /** Not to be used while `diagnostics` has an error. */
  settings: Settings;
  diagnostics: SettingDiagnostic[];
  macros: HeaderMacros;
}

const WPA_KEY_BYTES = 32;

function readHostName(reader: SettingReader): string {
  const written = reader.text('MY_DEFAULT_HOST_NAME');
  // The original firmware kept as many characters, and padded them with spaces.
  const kept = written.slice(0, MAX_HOST_NAME_LENGTH).trimEnd();
  const name = kept.replace(/^-|[^\w-]/g, '_');
  if (name !== written.trimEnd()) reader.warn(`the host name "${written}" becomes "${name}"`);
  return name;
}

function readStack(reader: SettingReader, board: BoardId, code: Statement[]): void {
  for (const [key, macro] of Object.entries(SWITCH_MACROS))
    reader.take(key, () => reader.isOn(macro));
  reader.take('network.hostName', () => readHostName(reader));
  for (const [name, prefix] of Object.entries(ADDRESS_MACROS)) {
    reader.take(`network.${name}`, () => reader.octets(prefix, 4).join('.'));
  }
  reader.take('network.mac', () => {
    const bytes = reader.octets('MY_DEFAULT_MAC_BYTE', 6);
    const mac = bytes.map((byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join(':');
    return mac === FACTORY_MAC ? '' : mac;
  });
  reader.take('http.port', () => reader.integer('HTTP_PORT'));
  reader.take('http.defaultFile', () => reader.text('HTTP_DEFAULT_FILE'));
  reader.take('http.dataBytes', () => reader.integer('HTTP_MAX_DATA_LEN'));
  const isExternal = (): boolean => board !== 'wifi' && reader.isOn('MPFS_USE_SPI_FLASH');
  reader.take('http.storage', () => (isExternal() ? 'external' : 'program'));
  reader.take('http.upload', () => reader.isOn('HTTP_MPFS_UPLOAD') && isExternal());
  readSocketTable(reader, code);
}

function readKeyBytes(reader: SettingReader, macro: string, size: number, count = 1): string {
  const bytes = reader.bytes(macro);
  if (bytes.length !== size && bytes.length !== size * count) {
    throw new UnreadableValue(`it has ${bytes.length} bytes instead of ${size * count}`);
  }
  return Array.from({ length: bytes.length / size }, (_, index) =>
    bytes.toString('hex', index * size, (index + 1) * size),
  ).join(',');
}

function readChannels(reader: SettingReader): number[] {
  const channels = new Set(itemsOf(reader.tokens('MY_DEFAULT_CHANNEL_LIST')).map(integerOf));
  return [...channels].filter((channel) => {
    const exists = channel >= 1 && channel <= LAST_CHANNEL;
    if (!exists) reader.warn(`there is no channel ${channel}, and it is left out`);
    return exists;
  });
}

function readWifi(reader: SettingReader): void {
  reader.take('wifi.ssid', () => reader.text('MY_DEFAULT_SSID_NAME'));
  reader.take('wifi.type', () => reader.choice('MY_DEFAULT_NETWORK_TYPE', NETWORK_TYPES));
  reader.take('wifi.scan', () => reader.choice('MY_DEFAULT_SCAN_TYPE', SCAN_TYPES));
  reader.take('wifi.channels', () => readChannels(reader));
  reader.take('wifi.powerSave', () =>
    reader.choice('MY_DEFAULT_PS_POLL', { WF_ENABLED: true, WF_DISABLED: false }),
  );
  let mode = SECURITY_MODES.WF_SECURITY_OPEN;
  reader.take('wifi.security', () => {
    mode = reader.choice('MY_DEFAULT_WIFI_SECURITY_MODE', SECURITY_MODES);
    return mode.security;
  });
  // Keys of other modes may be left in the header, and are not copied.
  const { security, keyMacro } = mode;
  if (!keyMacro) return;
  reader.take('wifi.key', () => {
    if (isWep(security)) {
      return readKeyBytes(reader, keyMacro, WEP_KEY_BYTES[security], WEP_KEY_COUNT);
    }
    const isPhrase = keyMacro.endsWith('PHRASE');
    return isPhrase ? reader.text(keyMacro) : readKeyBytes(reader, keyMacro, WPA_KEY_BYTES);
  });
  if (isWep(security)) {
    reader.take('wifi.wepKeyIndex', () => reader.integer('MY_DEFAULT_WEP_KEY_INDEX'));
  }
}

function readUdp(reader: SettingReader): void {
  let count = 1;
  reader.take('udp.sockets', () => {
    // Version 2.0 gives the program what the services leave over, which can be more than it can use.
    count = Math.min(reader.integer('MAX_UDP_SOCKETS_FREERTOS'), MAX_UDP_SOCKETS);
    return count;
  });
  reader.take('udp.bufferSizes', () =>
    Array.from({ length: count }, (_, index) => {
      const name = `BUFFER${index + 1}_UDP_LEN`;
      return reader.within(1, BUFFER_BUDGET_BYTES, reader.integer(name), name);
    }),
  );
}

function readHardware(reader: SettingReader): void {
  let ports = 1;
  reader.take('services.rtcc', () => reader.isOn('USE_RTCC_LIB'));
  reader.take('uart.ports', () => (ports = reader.integer('UART_PORTS')));
  reader.take('uart.bufferSize', () => {
    const others = [2, 3, 4].filter((port) => port <= ports).map((n) => `UART_BUFFER_SIZE_${n}`);
    const sizes = [...others.filter((name) => reader.has(name)), 'UART_BUFFER_SIZE'].map((name) =>
      reader.integer(name),
    );
    const size = Math.max(...sizes);
    if (Math.min(...sizes) < size) {
      reader.warn(`the UARTs' buffers differ in size; each gets the largest, ${size} bytes`);
    }
    return size;
  });
  // It was fixed before version 2.4.
  if (reader.has('UART_DBG_DEF_BAUD')) {
    reader.take('uart.debugBaud', () => reader.integer('UART_DBG_DEF_BAUD'));
  }
}

/** `fallback` has values by dotted key, which hold unless a header says otherwise. */
export function readWizardSettings(
  board: BoardId,
  headers: Headers,
  fallback: Record<string, unknown> = {},
): WizardSettings {
  // The socket table is shown only to the source file that defines __TCP_C.
  const macros = new HeaderMacros([...BOARD_MACROS[board], '__TCP_C', '__C30__', '__PIC24F__']);
  const reader = new SettingReader(macros);
  for (const [key, value] of Object.entries({ ...fallback, board })) reader.take(key, () => value);

  function readHeader(name: keyof Headers, topic: string, read: (code: Statement[]) => void): void {
    const header = headers[name];
    if (!header) {
      const file = HEADER_PATHS[name];
      reader.warn(`this file is missing, so the defaults apply to ${topic}`, { file });
      return;
    }
    reader.enter(header.file);
    read(macros.read(header.source, header.file));
  }

  readHeader('stack', 'services and the network', (code) => readStack(reader, board, code));
  if (board !== 'ethernet') readHeader('wifi', 'Wi-Fi', () => readWifi(reader));
  readHeader('udp', 'UDP sockets', () => readUdp(reader));
  readHeader('hardware', 'UARTs and the RTCC', () => readHardware(reader));
  return { settings: reader.finish(), diagnostics: reader.diagnostics, macros };
}
