import { focusInside } from '../../ui/focus.ts';
import type { TabbedView } from '../feature.ts';
import { showPanel } from './panels-store.ts';

export function focusOnceDrawn(view: TabbedView, area: 'editor' | 'panels'): void {
  requestAnimationFrame(() => {
    const content = document.querySelector(`[data-area="${area}"]`);
    view.focus?.();
    if (!content?.querySelector('.tab-panel')?.contains(document.activeElement))
      focusInside(content);
  });
}

/** Shows a panel and puts the keyboard in it. */
export function enterPanel(panel: TabbedView): void {
  showPanel(panel.id);
  focusOnceDrawn(panel, 'panels');
}
