/** The `.conf` file of a project of the vendor's IDE: `key=value` lines. */
import type { BoardId } from '../../../shared/boards/board-id.ts';
import { InputError, type SourcePlace } from '../../../shared/diagnostic.ts';

export interface Conf {
  file: string;
  name?: string;
  /** Text, as 2.10 comes after 2.8. */
  version?: string;
  board: BoardId;
}

const BOARDS = new Map<string, BoardId>([
  ['flyport24fj', 'wifi'],
  ['flyport24fj_g', 'wifi-g'],
  ['flyport24fj_eth', 'ethernet'],
]);

/** Throws if the device or board macro names a module that we have no framework for. */
export function refuseOtherModules(device: string, place: SourcePlace): void {
  const kind = ['PRO', 'GPRS'].filter((word) => device.toUpperCase().includes(word)).join(' ');
  if (kind === '') return;
  throw new InputError(
    `this project is for the Flyport ${kind}, which Flyport IDE does not support. ` +
      'It builds for the Flyport Wi-Fi, Wi-Fi G and Ethernet',
    place,
  );
}

/** Gives nothing for another program's `.conf`. */
export function parseConf(text: string, file: string): Conf | undefined {
  const entries = new Map<string, { value: string; line: number }>();
  text.split('\n').forEach((content, index) => {
    const [key, ...rest] = content.replaceAll('\0', '').replaceAll('\x1a', '').split('=');
    const value = rest
      .join('=')
      .trim()
      .replace(/^"(.*)"$/, '$1');
    entries.set(key.replace(/\s/g, '').toLowerCase(), { value, line: index + 1 });
  });
  const device = entries.get('device');
  if (!entries.has('projectpicus') && !/^flyport/i.test(device?.value ?? '')) return undefined;
  if (!device)
    throw new InputError('the Device line is missing, so the board is unknown', { file });
  const place = { file, line: device.line };
  refuseOtherModules(device.value, place);
  const board = BOARDS.get(device.value.toLowerCase());
  if (!board) {
    const known = 'Flyport24FJ, Flyport24FJ_G or Flyport24FJ_ETH';
    throw new InputError(`Device must be ${known}, not "${device.value.slice(0, 60)}"`, place);
  }
  const [name, version] = ['projectname', 'version'].map((key) => entries.get(key)?.value);
  return { file, name, version, board };
}
