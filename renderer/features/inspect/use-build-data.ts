import { useEffect, useState } from 'react';
import { attempt } from '../../platform/messages-store.ts';
import { useBuild } from '../../workspace/build/build-store.ts';

/** What `load` gives for the latest build, if that succeeded. `load` must keep its identity. */
export function useBuildData<Value>(load: () => Promise<Value>): Value | undefined {
  const builtIn = useBuild(({ report }) => report?.status === 'built' && report.durationMs);
  const [loaded, setLoaded] = useState<{ load: unknown; value: Value }>();
  useEffect(() => {
    let isWanted = builtIn !== false;
    attempt(async () => {
      if (!isWanted) return;
      const value = await load();
      if (isWanted) setLoaded({ load, value });
    });
    return () => void (isWanted = false);
  }, [builtIn, load]);
  return builtIn !== false && loaded?.load === load ? loaded.value : undefined;
}
