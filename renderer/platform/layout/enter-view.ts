import { focusInside } from '../../ui/focus.ts';
import { openTool } from '../../workspace/tabs/tabs-store.ts';
import type { View } from '../feature.ts';
import { showPanel } from './panels-store.ts';

function focusOnceDrawn(view: View, area: 'editor' | 'panels'): void {
  requestAnimationFrame(() => {
    const content = document.querySelector(`[data-area="${area}"]`);
    view.focus?.();
    if (!content?.querySelector('.tab-panel')?.contains(document.activeElement))
      focusInside(content);
  });
}

/** Shows a tool and puts the keyboard in it. */
export function enterTool(tool: View): void {
  openTool(tool.id);
  focusOnceDrawn(tool, 'editor');
}

/** Shows a panel and puts the keyboard in it. */
export function enterPanel(panel: View): void {
  showPanel(panel.id);
  focusOnceDrawn(panel, 'panels');
}
