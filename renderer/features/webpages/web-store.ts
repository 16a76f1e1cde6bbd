import type { Diagnostic } from '../../../shared/diagnostic.ts';
import type { SiteReport } from '../../../shared/web-pages.ts';
import { createStore } from '../../platform/create-store.ts';
import { api } from '../../platform/host/api.ts';
import { describeError } from '../../ui/describe-error.ts';
import { useNetwork } from '../../workspace/run/network-store.ts';
import { isPowered, useRun } from '../../workspace/run/run-store.ts';

export const WEB_TOOL = 'web-pages';

interface WebState {
  section: 'site' | 'preview';
  site?: SiteReport;
  /** Why there is no site. */
  failure?: string;
  /** What the user's last action came to. */
  outcome?: { text: string; diagnostics?: Diagnostic[] };
  /** The page that the preview shows, with its query and without the first `/`. */
  previewPath: string;
  /** Counts up to load the preview afresh. */
  previewCount: number;
}

export const INITIAL_WEB_STATE: WebState = { section: 'site', previewPath: '', previewCount: 0 };
export const useWeb = createStore(INITIAL_WEB_STATE);

let latestRefresh = 0;

export async function refreshSite(): Promise<void> {
  const refresh = ++latestRefresh;
  const result = await api.web.site().then(
    (site) => ({ site, failure: undefined }),
    (error: unknown) => ({ site: undefined, failure: describeError(error) }),
  );
  if (refresh === latestRefresh) useWeb.setState(result);
}

/** A query may be a command to the board, so only the user sends one again. */
export function previewedPage(): string {
  return useWeb.getState().previewPath.split('?')[0];
}

export function loadPreview(previewPath = previewedPage()): void {
  useWeb.setState(({ previewCount }) => ({ previewPath, previewCount: previewCount + 1 }));
}

/** The port of this computer that leads to the running board's web server. */
export function servingPort(
  run = useRun.getState(),
  { status } = useNetwork.getState(),
): number | undefined {
  if (!isPowered(run) || !status?.address) return undefined;
  return status.forwards.find(
    ({ protocol, boardPort, openPort }) =>
      protocol === 'tcp' && boardPort === run.httpPort && openPort !== undefined,
  )?.openPort;
}
