import { FileCode } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { GENERATED_FOLDER } from '../../../shared/project.ts';
import type { Settings } from '../../../shared/settings/settings.ts';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { EmptyState } from '../../ui/index.ts';

export function GeneratedCode({ settings }: { settings: Settings }): ReactNode {
  const [sources, setSources] = useState<[name: string, text: string][]>();
  useEffect(() => {
    let isCurrent = true;
    attempt(async () => {
      const fresh = await api.pinout.sources();
      if (isCurrent) setSources(fresh);
    });
    return () => void (isCurrent = false);
  }, [settings]);

  if (sources?.length === 0) {
    return (
      <EmptyState icon={FileCode} title="The plan is empty">
        Give a pin a function or a label, and the C that applies it appears here.
      </EmptyState>
    );
  }
  return (
    <div className="generated-code" role="region" aria-label="Generated code" tabIndex={0}>
      {sources?.map(([name, text]) => (
        <figure key={name}>
          <figcaption>
            {GENERATED_FOLDER}/{name}
          </figcaption>
          <pre>
            {text.split(/(\/\*.*?\*\/)/).map((part, index) => (
              <span key={index} className={index % 2 ? 'comment' : undefined}>
                {part}
              </span>
            ))}
          </pre>
        </figure>
      ))}
    </div>
  );
}
