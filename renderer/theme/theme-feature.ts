import { MonitorCog, SunMoon } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import type { Feature } from '../shell/feature.ts';
import { applyStoredTheme, chooseTheme, followSystemTheme, useTheme } from './theme-store.ts';

export const toggleThemeCommand: Command = {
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

export const themeFeature: Feature = {
  commands: [toggleThemeCommand, systemThemeCommand],
  start: followSystemTheme,
  restore: applyStoredTheme,
};
