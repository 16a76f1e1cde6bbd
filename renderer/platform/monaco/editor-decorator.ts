import type { editor } from 'monaco-editor/editor';
import type { Monaco } from './load-monaco.ts';

export interface FileDecorations {
  /** Tints, marks in the gutter, and text that is shown within or after a line. */
  decorations: editor.IModelDeltaDecoration[];
  /** Wavy lines with a message, which F8 steps through. */
  markers?: editor.IMarkerData[];
}

/**
 * Draws over the text of open files. What it draws follows the text as that is edited, so it is
 * asked only when a file opens and when it calls `redraw`.
 */
export interface EditorDecorator {
  id: string;
  /** Runs once. Call `redraw` whenever `decorate` would give something new. */
  subscribe(redraw: () => void): void;
  /** Replaces what this decorator drew in the file before. Undefined leaves that as it is. */
  decorate(path: string, model: editor.ITextModel, monaco: Monaco): FileDecorations | undefined;
}
