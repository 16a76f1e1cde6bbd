import { Builder, type BuildRequest, type BuildResult } from '../builder/builder.ts';
import { reportOldProject } from './old-project-report.ts';
import { printDiagnostics, printMessage, showStatus } from './output.ts';

/** Builds once, showing progress and diagnostics. */
export async function buildWithMessages(
  request: BuildRequest,
  signal: AbortSignal,
): Promise<BuildResult> {
  await reportOldProject(request.directory);
  const builder = new Builder();
  const result = await builder.build(request, {
    signal,
    onProgress: ({ file, done, total }) =>
      showStatus(file ? `Compiling ${file} (${done + 1} of ${total})` : 'Linking'),
  });
  void builder.dispose();
  showStatus('');
  printDiagnostics(result.diagnostics);
  if (result.status === 'cancelled') printMessage('The build was cancelled.');
  return result;
}
