import { createStore } from '../../platform/create-store.ts';
import { api } from '../../platform/host/api.ts';

export const ABOUT_TOOL = 'about-project';

interface AboutState {
  docUrl?: string;
  /** Counts up to load the page afresh. */
  loadCount: number;
  /** Whether the user has opened or dismissed the report since the project was opened. */
  isReportSeen: boolean;
}

export const useAbout = createStore<AboutState>({ loadCount: 0, isReportSeen: false });

export async function refreshDocPage(): Promise<void> {
  // It fails only if the project has just been closed.
  const docUrl = await api.library.docPage().catch(() => undefined);
  useAbout.setState(({ loadCount }) => ({ docUrl, loadCount: loadCount + 1 }));
}
