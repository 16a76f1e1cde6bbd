/** `TCPSocketInitializer[]`, which has a row for each TCP socket. */
import {
  MAX_TCP_BUFFER_BYTES,
  MAX_TCP_SOCKETS_OF_A_KIND,
  type TcpPurpose,
} from '../../../shared/settings/sockets.ts';
import { integerOf, itemsOf, UnreadableValue } from './c-values.ts';
import type { Statement } from './header-macros.ts';
import type { SettingReader } from './setting-reader.ts';

const TABLE = 'TCPSocketInitializer';
const PURPOSES = new Map<string, TcpPurpose>([
  ['TCP_PURPOSE_GENERIC_TCP_CLIENT', 'client'],
  ['TCP_PURPOSE_GENERIC_TCP_SERVER', 'server'],
  ['TCP_PURPOSE_FTP_COMMAND', 'ftpCommand'],
  ['TCP_PURPOSE_FTP_DATA', 'ftpData'],
  ['TCP_PURPOSE_HTTP_SERVER', 'http'],
  ['TCP_PURPOSE_DEFAULT', 'other'],
]);

interface Pool {
  count: number;
  txSize?: number;
  rxSize?: number;
}

/** Each row with the place where it starts. */
function* rowsOf(reader: SettingReader, code: Statement[]): Generator<Statement> {
  const start = code.findIndex(({ text }) => text.includes(TABLE));
  // Without the table, this reports it as missing.
  if (start < 0) reader.tokens(TABLE);
  let depth = 0;
  let row: Statement | undefined;
  for (const statement of code.slice(start)) {
    const { text } = statement;
    reader.expand(TABLE, { ...statement, text: '' });
    for (const character of statement === code[start] ? text.slice(text.indexOf(TABLE)) : text) {
      if (character === '{' && ++depth === 2) row = { ...statement, text: '' };
      if (row) row.text += character;
      else if (depth === 1 && /[^\s,{}]/.test(character)) {
        throw new UnreadableValue('a row is not in { }');
      }
      if (character !== '}') continue;
      if (--depth <= 0) return;
      if (depth === 1 && row) yield row;
      if (depth === 1) row = undefined;
    }
    if (row) row.text += ' ';
  }
  throw new UnreadableValue('its closing } is missing');
}

export function readSocketTable(reader: SettingReader, code: Statement[]): void {
  reader.take('tcp', () => {
    const pools = Object.fromEntries<Pool>(
      [...PURPOSES.values()].map((purpose) => [purpose, { count: 0 }]),
    );
    for (const row of rowsOf(reader, code)) {
      const fields = itemsOf(reader.expand(TABLE, row));
      const name = /^\{\s*(TCP_PURPOSE_\w+)\s*,/.exec(row.text)?.[1];
      if (fields.length !== 4 || !name) {
        throw new UnreadableValue('a row is not {TCP_PURPOSE_..., memory, TX bytes, RX bytes}');
      }
      const [tx, rx] = fields.slice(2).map(integerOf);
      const purpose = PURPOSES.get(name);
      if (!purpose) {
        reader.warn(`there are no sockets for ${name}, and this row is left out`);
        continue;
      }
      const pool = pools[purpose];
      if (pool.count === MAX_TCP_SOCKETS_OF_A_KIND) {
        reader.warn(`there can be ${pool.count} sockets for ${name}, and this row is left out`);
        continue;
      }
      const txSize = reader.within(0, MAX_TCP_BUFFER_BYTES, tx, `tcp.${purpose}.txSize`);
      const rxSize = reader.within(1, MAX_TCP_BUFFER_BYTES, rx, `tcp.${purpose}.rxSize`);
      if (pool.count++ > 0 && (pool.txSize !== txSize || pool.rxSize !== rxSize)) {
        reader.warn(`the sockets for ${name} differ in size; each gets the largest buffers`);
      }
      pool.txSize = Math.max(pool.txSize ?? txSize, txSize);
      pool.rxSize = Math.max(pool.rxSize ?? rxSize, rxSize);
    }
    return pools;
  });
}
