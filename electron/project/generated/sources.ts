import type { Settings } from '../../../shared/settings/settings.ts';
import { boardSource } from './board-source.ts';
import { networkSource } from './network-source.ts';
import { pinPlanSources } from './pin-plan-source.ts';
import { settingsSource } from './settings-source.ts';

/** The C files that are built with a project's own, by file name. */
export function generateSources(settings: Settings): Map<string, string> {
  return new Map([
    ['flyport-board.c', boardSource(settings.board)],
    ['flyport-network.c', networkSource(settings)],
    ['flyport-settings.c', settingsSource(settings)],
    ...pinPlanSources(settings),
  ]);
}
