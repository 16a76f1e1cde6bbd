import { forwardUrl } from '../../../shared/network/lan-settings.ts';
import { api } from '../../platform/host/api.ts';
import { useAppInfo } from '../../platform/host/app-info.ts';

/** Opens a port that is forwarded to the board. */
export async function openInBrowser(hostPort: number): Promise<void> {
  if (useAppInfo.getState().isDesktop) await api.network.browse({ hostPort });
  else window.open(forwardUrl(hostPort), '_blank', 'noopener,noreferrer');
}
