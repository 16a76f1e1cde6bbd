import { MonitorCog, SunMoon } from 'lucide-react';
import type { Command } from '../../platform/commands/command.ts';
import { registerFeature } from '../../platform/feature.ts';
import {
  applyStoredTheme,
  chooseTheme,
  followSystemTheme,
  useTheme,
} from '../../platform/theme-store.ts';

const toggleThemeCommand: Command = {
  id: 'theme.toggle',
  title: 'Switch between light and dark',
  menu: 'View',
  icon: SunMoon,
  run: () => chooseTheme(useTheme.getState().theme === 'dark' ? 'light' : 'dark'),
};

const systemThemeCommand: Command = {
  id: 'theme.system',
  title: "Follow the system's theme",
  menu: 'View',
  icon: MonitorCog,
  isEnabled: () => useTheme.getState().choice !== 'system',
  run: () => chooseTheme('system'),
};

registerFeature({
  commands: [toggleThemeCommand, systemThemeCommand],
  start: followSystemTheme,
  restore: applyStoredTheme,
});
