import { createRef } from 'react';
import type { PanelImperativeHandle } from 'react-resizable-panels';
import { createStore } from '../create-store.ts';
import { preferences } from '../host/preferences.ts';

const PANEL_PREFERENCE = 'shell.panel';

export const usePanels = createStore<{ panelId?: string }>({});

export const panelAreaRef = createRef<PanelImperativeHandle>();

export function showPanel(panelId: string): void {
  usePanels.setState({ panelId });
  preferences.setItem(PANEL_PREFERENCE, panelId);
  panelAreaRef.current?.expand();
}

export function restoreShownPanel(): void {
  usePanels.setState({ panelId: preferences.getItem(PANEL_PREFERENCE) ?? undefined });
}
