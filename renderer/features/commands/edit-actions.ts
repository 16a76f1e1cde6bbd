import type { EditAction } from '../../../shared/ipc/app.ts';
import { loadMonaco } from '../../platform/monaco/load-monaco.ts';
import { offerSelectAll } from '../../ui/select-all.ts';

const MONACO_COMMANDS: Record<EditAction, string> = {
  undo: 'undo',
  redo: 'redo',
  selectAll: 'editor.action.selectAll',
};

/** Does what the desktop's Edit menu says, to whatever has the keyboard. */
export async function performEditAction(action: EditAction): Promise<void> {
  const focused = document.activeElement;
  const monaco = focused?.closest('.monaco-editor') ? await loadMonaco() : undefined;
  const view = monaco?.editor.getEditors().find((editor) => editor.hasTextFocus());
  if (view) return view.trigger('menu', MONACO_COMMANDS[action], undefined);
  if (action === 'selectAll' && focused && offerSelectAll(focused)) return;
  // Undo outside a field would change the last one that was typed in, which may be out of sight.
  if (action === 'selectAll' || focused?.matches('input, textarea')) document.execCommand(action);
}
