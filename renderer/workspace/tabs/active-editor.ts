import type { editor } from 'monaco-editor/editor';
import { createStore } from '../../platform/create-store.ts';

/** The editor while a file is shown, and the line of its cursor. */
export const useActiveEditor = createStore<{ view?: editor.IStandaloneCodeEditor; line: number }>({
  line: 1,
});

/** Where the cursor was left in each file of the project. */
export const cursorPositions = new Map<string, [line: number, column: number]>();

/** Runs one of Monaco's own commands. */
export function runEditorCommand(id: string): void {
  const { view } = useActiveEditor.getState();
  view?.focus();
  view?.trigger('command', id, undefined);
}
