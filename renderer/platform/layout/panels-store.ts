import { createRef } from 'react';
import type { PanelImperativeHandle } from 'react-resizable-panels';
import { createStore } from '../create-store.ts';
import { preferences } from '../host/preferences.ts';

export const PANEL_PREFERENCE = 'shell.panel';

export const useShell = createStore<{ isRestored: boolean; panelId?: string }>({
  isRestored: false,
});

export const bottomArea = createRef<PanelImperativeHandle>();

export function showPanel(panelId: string): void {
  useShell.setState({ panelId });
  preferences.setItem(PANEL_PREFERENCE, panelId);
  bottomArea.current?.expand();
}
