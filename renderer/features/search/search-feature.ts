import { Search } from 'lucide-react';
import { registerFeature } from '../../platform/feature.ts';
import { onProjectSwitched } from '../../workspace/project/project-store.ts';
import { useActiveEditor } from '../../workspace/tabs/active-editor.ts';
import { SearchPanel } from './search-panel.tsx';
import { changeQuery, useSearch } from './search-store.ts';

/** Starts from what is selected in the editor, if that lies within a line. */
function focus(): void {
  const { view } = useActiveEditor.getState();
  const selection = view?.hasTextFocus() && view.getSelection();
  const text = selection && view?.getModel()?.getValueInRange(selection);
  if (text && !text.includes('\n')) changeQuery({ text, isRegex: false });
  const input = document.querySelector<HTMLInputElement>('.search-form input');
  input?.focus();
  input?.select();
}

registerFeature({
  panels: [
    {
      id: 'search',
      title: 'Search',
      icon: Search,
      shortcut: 'Mod+Shift+F',
      Content: SearchPanel,
      focus,
    },
  ],
  start: () => onProjectSwitched(() => useSearch.setState(useSearch.getInitialState(), true)),
});
