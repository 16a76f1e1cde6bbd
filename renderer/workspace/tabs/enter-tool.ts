import type { TabbedView } from '../../platform/feature.ts';
import { focusOnceDrawn } from '../../platform/layout/enter-view.ts';
import { openTool } from './tabs-store.ts';

/** Shows a tool and puts the keyboard in it. */
export function enterTool(tool: TabbedView): void {
  openTool(tool.id);
  focusOnceDrawn(tool, 'editor');
}
