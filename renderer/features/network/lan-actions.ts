import { MAIN_BOARD } from '../../../shared/boards/board-name.ts';
import { InputError } from '../../../shared/diagnostic.ts';
import type { NetworkState } from '../../../shared/ipc/network.ts';
import {
  type HostMapping,
  type LanSettings,
  lanSettingsSchema,
} from '../../../shared/network/lan-settings.ts';
import type { RefusedConnection } from '../../../shared/network/lan-status.ts';
import { api } from '../../platform/host/api.ts';
import { useNetwork } from '../../workspace/run/network-store.ts';

/** Checks here too, where a limit's own message can be shown as it is. */
export async function changeNetwork(changes: Partial<LanSettings>): Promise<void> {
  const { error } = lanSettingsSchema.partial().safeParse(changes);
  if (error) throw new InputError(error.issues[0].message);
  await api.network.change({ boardName: MAIN_BOARD, changes });
}

/** It takes the place of `replaced`, and of one for the same name and port. */
export function mapHost(mapping: HostMapping, replaced = mapping): Promise<void> {
  const others = useNetwork
    .getState()
    .settings.hosts.filter(({ name, port }) =>
      [mapping, replaced].every((gone) => name !== gone.name || port !== gone.port),
    );
  return changeNetwork({ hosts: [...others, mapping] });
}

/** The refused attempts that would be refused again. */
export function unresolvedRefusals({ settings, status }: NetworkState): RefusedConnection[] {
  if (settings.access === 'open') return [];
  const isMapped = (refusal: RefusedConnection): boolean =>
    settings.hosts.some(
      ({ name, port }) =>
        name === refusal.host && (port ?? refusal.port) === (refusal.port ?? port),
    );
  return status?.refusals.filter((refusal) => !isMapped(refusal)) ?? [];
}
