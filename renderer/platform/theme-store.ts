import { createStore } from './create-store.ts';
import { preferences } from './host/preferences.ts';

export type Theme = 'light' | 'dark';
export type ThemeChoice = Theme | 'system';

export const useTheme = createStore<{ choice: ThemeChoice; theme: Theme }>({
  choice: 'system',
  theme: 'light',
});

const systemPrefersDark = matchMedia('(prefers-color-scheme: dark)');

function apply(choice: ThemeChoice): void {
  const systemTheme = systemPrefersDark.matches ? 'dark' : 'light';
  const theme = choice === 'system' ? systemTheme : choice;
  document.documentElement.dataset.theme = theme;
  useTheme.setState({ choice, theme });
}

export function chooseTheme(choice: ThemeChoice): void {
  preferences.setItem('theme', choice);
  apply(choice);
}

export function applyStoredTheme(): void {
  const stored = preferences.getItem('theme');
  apply(stored === 'light' || stored === 'dark' ? stored : 'system');
}

export function followSystemTheme(): void {
  apply('system');
  systemPrefersDark.addEventListener('change', () => apply(useTheme.getState().choice));
}
