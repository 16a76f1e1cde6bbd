import type { SettingProblem } from '../setting-fields.ts';
import { settingsConflicts } from './conflicts.ts';
import { networkWarnings } from './network.ts';
import type { Settings } from './settings.ts';
import { missingBuffer } from './uart-buffers.ts';
import { wifiWarnings } from './wifi.ts';

/** What is allowed, but unlikely to work. */
export function settingsWarnings(settings: Settings): SettingProblem[] {
  return [
    ...settingsConflicts(settings),
    ...networkWarnings(settings.network),
    ...wifiWarnings(settings.wifi, settings.board),
    missingBuffer(settings),
  ].filter((problem) => problem !== undefined);
}
