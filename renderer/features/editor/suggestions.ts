/** Which keys take a suggestion. Monaco has no options for this, so its controller is used. */
import type { editor } from 'monaco-editor/editor';

interface Suggestion {
  textLabel: string;
}

interface SuggestController extends editor.IEditorContribution {
  cancelSuggestWidget(): void;
  widget: {
    value: {
      _setDetailsVisible(isVisible: boolean): void;
      getFocusedItem(): { item: Suggestion; model: { items: Suggestion[] } } | undefined;
    };
  };
}

const CHOOSING_KEYS = ['ArrowUp', 'ArrowDown', 'PageUp', 'PageDown'];

/** For a suggestion that came by itself, and that the user may not even have looked at. */
function shouldAccept(key: string, before: string, offered: string, all: Suggestion[]): boolean {
  const typed = /\w*$/.exec(before)?.[0] ?? '';
  // After a whole name, Enter begins a line and Tab aligns the next word.
  if (all.some(({ textLabel }) => textLabel === typed)) return false;
  if (key === 'Tab') return true;
  // A directive may well name a macro that is defined nowhere.
  return typed !== '' && offered.startsWith(typed) && !/^\s*#/.test(before);
}

export function adjustSuggestions(view: editor.IStandaloneCodeEditor): void {
  let isFirstKey = true;
  let hasChosen = false;
  view.onKeyDown(({ browserEvent: { key, ctrlKey } }) => {
    const controller = view.getContribution<SuggestController>('editor.contrib.suggestController');
    const [model, position] = [view.getModel(), view.getPosition()];
    if (!controller || !model || !position) return;
    const widget = controller.widget.value;
    // Or the help would wait for a second Ctrl+Space that nobody knows of.
    if (isFirstKey) widget._setDetailsVisible(true);
    isFirstKey = false;

    const focused = widget.getFocusedItem();
    if (focused && !hasChosen && (key === 'Enter' || key === 'Tab')) {
      const before = model.getLineContent(position.lineNumber).slice(0, position.column - 1);
      if (!shouldAccept(key, before, focused.item.textLabel, focused.model.items)) {
        controller.cancelSuggestWidget();
      }
    }
    hasChosen = CHOOSING_KEYS.includes(key) || (ctrlKey && key === ' ');
  });
}
