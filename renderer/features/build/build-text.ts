import type { BuildProgress, BuildReport } from '../../../shared/build.ts';
import type { Severity } from '../../../shared/diagnostic.ts';
import type { Tone } from '../../ui/index.ts';
import { pluralise } from '../../ui/wording.ts';

export const REPORT_TONES: Record<BuildReport['status'], Tone> = {
  built: 'success',
  failed: 'error',
  cancelled: 'note',
};

export function describeStep({ stage, file }: BuildProgress): string {
  if (stage === 'link') return 'Linking';
  return `Compiling ${file ?? (stage === 'framework' ? 'the framework' : 'the project')}`;
}

export function describeReport({ status, diagnostics, durationMs }: BuildReport): string {
  function mention(severity: Severity): string {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count === 0 ? '' : ` with ${pluralise(count, severity)}`;
  }
  if (status === 'cancelled') return 'Build cancelled';
  if (status === 'failed') return `Build failed${mention('error')}`;
  return `Built in ${(durationMs / 1000).toFixed(1)} s${mention('warning')}`;
}
