import { createRef } from 'react';
import type { PanelImperativeHandle } from 'react-resizable-panels';
import { createStore } from '../state/create-store.ts';

export const useShell = createStore<{ isRestored: boolean; panelId?: string }>({
  isRestored: false,
});

export const bottomArea = createRef<PanelImperativeHandle>();

export function showPanel(panelId: string): void {
  useShell.setState({ panelId });
  bottomArea.current?.expand();
}
