import { expect, it } from 'vitest';
import { formatDiagnostic } from '../../shared/diagnostic.ts';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { diagnoseSettings } from './build-settings.ts';
import { openProject } from './project.ts';

it('stops a build only at a conflict that no firmware can follow, on the board that is built', async () => {
  const text = `{ "services": { "http": true },
    "http": { "storage": "external" },
    "network": { "mac": "00:00:00:00:00:00" } }`;
  const project = await openProject(temporaryFolder({ 'flyport.json': text }));
  const zeros = expect.stringMatching(/^flyport.json:3:\d+: warning: network.mac must not/);
  expect(diagnoseSettings(project, 'wifi').map(formatDiagnostic)).toEqual([
    expect.stringMatching(/^flyport.json:2:\d+: error: http.storage cannot be external/),
    zeros,
  ]);
  expect(diagnoseSettings(project, 'ethernet').map(formatDiagnostic)).toEqual([zeros]);
});
