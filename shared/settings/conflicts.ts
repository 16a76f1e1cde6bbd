/**
 * Settings that cannot work, although each value is allowed. The wizard refuses them. A file that
 * holds them still opens, with a warning, so that they can be corrected one after the other.
 */
import { BOARD_TITLES } from '../boards/board-id.ts';
import type { SettingProblem } from '../setting-fields.ts';
import { macBytes } from './network.ts';
import type { Settings } from './settings.ts';

export interface SettingConflict extends SettingProblem {
  /** No firmware can be made with it. */
  stopsBuild?: boolean;
}

/** HTTP_MIN_CALLBACK_FREE */
const MIN_CALLBACK_BYTES = 16;

function* webConflicts({ board, http, tcp }: Settings): Generator<SettingConflict> {
  const whileOn = 'while the web server is on';
  if (tcp.http.count === 0) {
    yield { key: 'tcp.http.count', message: `must be 1 or more ${whileOn}`, stopsBuild: true };
  }
  if (tcp.http.txSize < MIN_CALLBACK_BYTES) {
    const message = `must be ${MIN_CALLBACK_BYTES} or more ${whileOn}`;
    yield { key: 'tcp.http.txSize', message, stopsBuild: true };
  }
  if (http.storage === 'external' && board === 'wifi') {
    const message = `cannot be external, as the ${BOARD_TITLES[board]} has no external flash`;
    yield { key: 'http.storage', message, stopsBuild: true };
  }
  if (http.upload && http.storage !== 'external') {
    yield { key: 'http.upload', message: 'has no effect until the pages are in external flash' };
  }
}

function* addressConflicts({ board, network, wifi }: Settings): Generator<SettingConflict> {
  // In a network that the board starts itself, it is the others' gateway.
  const joinsRouter = board === 'ethernet' || wifi.type === 'infrastructure';
  if (joinsRouter && network.ip === network.gateway) {
    yield { key: 'network.ip', message: "must differ from the gateway's address" };
  }
  if (network.mac !== '' && macBytes(network.mac).every((byte) => byte === 0)) {
    yield {
      key: 'network.mac',
      message: "must not be all zeros: leave it empty for the chip's own",
    };
  }
}

export function settingsConflicts(settings: Settings): SettingConflict[] {
  return [...(settings.services.http ? webConflicts(settings) : []), ...addressConflicts(settings)];
}

/** The conflicts of `after` that `before` does not have. */
export function newConflicts(before: Settings, after: Settings): SettingConflict[] {
  const known = settingsConflicts(before).map(({ key }) => key);
  return settingsConflicts(after).filter(({ key }) => !known.includes(key));
}
