import { createStore } from '../../platform/create-store.ts';
import type { ManualLocation } from './manual.ts';

const MAX_HISTORY = 100;

/** One stay on a page. It keeps its scroll position, for going back and for a change of tab. */
export interface Visit extends ManualLocation {
  scrollTop?: number;
}

interface HelpState {
  /** The last is shown. */
  visits: Visit[];
  query: string;
  /** With no project there are no tabs, and the manual takes the welcome screen's place. */
  fillsWindow: boolean;
  /** Set to move the keyboard into the search field, once that is there. */
  wantsFocus: boolean;
}

export const useHelp = createStore<HelpState>({
  visits: [{ page: 'first-project' }],
  query: '',
  fillsWindow: false,
  wantsFocus: false,
});

export function openManualAt(place: ManualLocation): void {
  useHelp.setState(({ visits }) => ({ visits: [...visits.slice(-MAX_HISTORY), { ...place }] }));
}

export function goBack(): void {
  useHelp.setState(({ visits }) => ({ visits: visits.slice(0, Math.max(visits.length - 1, 1)) }));
}

export function saveScrollPosition(visit: Visit, scrollTop: number): void {
  visit.scrollTop = scrollTop;
}
