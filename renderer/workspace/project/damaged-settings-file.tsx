import type { ReactNode } from 'react';
import { SETTINGS_FILE } from '../../../shared/settings/settings.ts';
import { useProject } from './project-store.ts';

/** The name of the file whose fault hides the settings. In an old project that is a header. */
export function DamagedSettingsFile(): ReactNode {
  return useProject(({ project }) => project?.diagnostics[0]?.file ?? SETTINGS_FILE);
}
