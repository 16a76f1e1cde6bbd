import { useMemo } from 'react';
import type { Settings } from '../../../shared/settings/settings.ts';
import { createStore } from '../../platform/create-store.ts';
import { describeError } from '../../ui/describe-error.ts';
import { changeSettings } from '../../workspace/project/change-settings.ts';
import {
  onProjectSwitched,
  onSettingsChanged,
  useProject,
} from '../../workspace/project/project-store.ts';
import { WIZARD_PAGES } from './pages.ts';
import { type FieldEntries, type FieldEntry, isSavedValue, review, type Review } from './review.ts';
import { loadEntries, storeEntries } from './stored-entries.ts';

export const REVIEW_PAGE = 'review';

interface WizardState {
  pageId: string;
  /** What has not been applied yet. */
  entries: FieldEntries;
  /** Of the last Apply, until something is entered or the settings change. */
  outcome?: { failure?: string };
}

export const useWizard = createStore<WizardState>({ pageId: WIZARD_PAGES[0].id, entries: {} });

export function setEntry(key: string, entry: FieldEntry): void {
  useWizard.setState(({ entries }) => ({
    entries: { ...entries, [key]: entry },
    outcome: undefined,
  }));
}

export function undoEntries(keys: string[]): void {
  useWizard.setState(({ entries }) => ({
    entries: Object.fromEntries(Object.entries(entries).filter(([key]) => !keys.includes(key))),
    outcome: undefined,
  }));
}

export function focusPageList(): void {
  document.querySelector<HTMLElement>('.wizard-pages [aria-selected="true"]')?.focus();
}

/** Puts the keyboard on the first element that `selector` finds there, or else on the page's tab. */
export function showPage(pageId: string, selector: string): void {
  useWizard.setState({ pageId });
  requestAnimationFrame(() => {
    const wanted = document.querySelector('.wizard-page')?.querySelector<HTMLElement>(selector);
    if (wanted) wanted.focus();
    else focusPageList();
  });
}

export function showReview(): void {
  showPage(REVIEW_PAGE, '.button.primary:enabled');
}

export function useReview(saved: Settings): Review {
  const entries = useWizard((wizard) => wizard.entries);
  const exposedSecrets = useProject(({ project }) => project?.exposedSecrets);
  return useMemo(() => review(saved, entries, exposedSecrets), [saved, entries, exposedSecrets]);
}

/** Writes all changes or none. */
export async function applyChanges(changes: Review['changes']): Promise<boolean> {
  const { entries } = useWizard.getState();
  try {
    if (!(await changeSettings(changes))) return false;
  } catch (error) {
    useWizard.setState({ outcome: { failure: describeError(error) } });
    return false;
  }
  undoEntries(Object.keys(entries).filter((k) => useWizard.getState().entries[k] === entries[k]));
  useWizard.setState({ outcome: {} });
  focusPageList();
  return true;
}

/**
 * An entry that was typed back to its saved value must not undo a later change from elsewhere. While
 * that value stands, the entry stays: a Wi-Fi key that is typed again is to be moved.
 */
function dropOvertakenEntries(before?: Settings): void {
  const now = useProject.getState().project?.settings;
  const entries = Object.entries(useWizard.getState().entries);
  undoEntries(
    entries
      .filter(([key, entry]) => before && isSavedValue(before, key, entry))
      .filter(([key, entry]) => !now || !isSavedValue(now, key, entry))
      .map(([key]) => key),
  );
}

function storeChanges(entries: FieldEntries): void {
  const { directory, settings, exposedSecrets } = useProject.getState().project ?? {};
  if (directory === undefined) return;
  const changes = settings ? review(settings, entries, exposedSecrets).changes : entries;
  storeEntries(
    directory,
    Object.fromEntries(Object.entries(entries).filter(([key]) => key in changes)),
  );
}

/** Each project's entries wait for it while it is closed. */
export function keepWizardCurrent(): void {
  onProjectSwitched((project) => {
    const entries = project ? loadEntries(project.directory) : {};
    useWizard.setState({ pageId: WIZARD_PAGES[0].id, entries }, true);
  });
  onSettingsChanged(dropOvertakenEntries);
  useWizard.subscribe(({ entries }, before) => entries !== before.entries && storeChanges(entries));
}
