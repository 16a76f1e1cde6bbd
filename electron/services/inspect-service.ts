import type { BuildReport } from '../../shared/build.ts';
import { listFunctions } from '../../shared/firmware/listing.ts';
import type { BuildState } from '../../shared/ipc/build.ts';
import type { Handlers } from '../../shared/ipc/define.ts';
import type { inspect } from '../../shared/ipc/inspect.ts';
import { type FirmwareFile, readFirmwareFile } from '../builder/firmware-files.ts';

export function createInspectService(
  buildState: () => BuildState | Promise<BuildState>,
): Handlers<typeof inspect> {
  const firmwares = new WeakMap<BuildReport, FirmwareFile>();

  async function latest(): Promise<Partial<FirmwareFile>> {
    const { report } = await buildState();
    if (report?.status !== 'built') return {};
    const firmware = firmwares.get(report) ?? (await readFirmwareFile(report.hexPath));
    firmwares.set(report, firmware);
    return firmware;
  }

  return {
    symbols: async () => (await latest()).debugInfo?.symbols ?? [],
    async listing({ path }) {
      const { image, debugInfo } = await latest();
      return image && debugInfo ? listFunctions(image, debugInfo, path) : [];
    },
  };
}
