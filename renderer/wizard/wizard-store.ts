import { useMemo } from 'react';
import { SETTINGS_FILE, type Settings } from '../../shared/settings/settings.ts';
import { saveDocument } from '../editor/documents.ts';
import { api } from '../host/api.ts';
import { describeError } from '../messages/describe-error.ts';
import { onProjectSwitched } from '../project/project-store.ts';
import { createStore } from '../state/create-store.ts';
import { PAGES } from './pages.ts';
import { type Entries, type Entry, review, type Review } from './review.ts';

export const REVIEW_PAGE = 'review';

interface WizardState {
  pageId: string;
  /** What has not been applied yet. */
  entries: Entries;
  /** Of the last Apply, until something is entered. */
  outcome?: { failure?: string };
}

export const useWizard = createStore<WizardState>({ pageId: PAGES[0].id, entries: {} });

export function enter(key: string, entry: Entry): void {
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
  return useMemo(() => review(saved, entries), [saved, entries]);
}

/** Writes all changes or none. Edits to flyport.json are saved first, so that neither is lost. */
export async function applyChanges(changes: Review['changes']): Promise<boolean> {
  const { entries } = useWizard.getState();
  try {
    if (!(await saveDocument(SETTINGS_FILE))) return false;
    await api.project.changeSettings(changes as Parameters<typeof api.project.changeSettings>[0]);
  } catch (error) {
    useWizard.setState({ outcome: { failure: describeError(error) } });
    return false;
  }
  undoEntries(Object.keys(entries).filter((k) => useWizard.getState().entries[k] === entries[k]));
  useWizard.setState({ outcome: {} });
  focusPageList();
  return true;
}

/** Each project's entries wait for it while another is open. */
export function followProject(): void {
  const waiting = new Map<string | undefined, Entries>();
  onProjectSwitched((project, previous) => {
    waiting.set(previous?.directory, useWizard.getState().entries);
    useWizard.setState(
      { pageId: PAGES[0].id, entries: waiting.get(project?.directory) ?? {} },
      true,
    );
  });
}
