import type { Command } from 'commander';
import { pinsLosing5VTolerance } from '../../../shared/settings/pin-notes.ts';
import { SETTING_KEYS, settingAt, settingFromText } from '../../../shared/settings/setting-keys.ts';
import { changeSettings, openProject } from '../../project/project.ts';
import { reportTakeover } from '../old-project-report.ts';
import { printDiagnostics, printResult } from '../output.ts';

async function config(directory: string, key?: string, text?: string): Promise<void> {
  if (key !== undefined && text !== undefined) {
    // A damaged file can be fixed by setting the key that is at fault.
    const before = await openProject(directory).catch(() => undefined);
    const changed = await changeSettings(directory, { [key]: settingFromText(key, text) });
    const { settings, warnings } = changed;
    reportTakeover(changed);
    printDiagnostics(warnings);
    const lost = pinsLosing5VTolerance(
      (before?.settings ?? settings).board,
      settings.board,
      settings.pins,
    );
    printDiagnostics(lost.map((message) => ({ severity: 'warning', message })));
    return;
  }
  const { settings, warnings } = await openProject(directory);
  printDiagnostics(warnings);
  const value = key === undefined ? settings : settingAt(settings, key);
  printResult(typeof value === 'object' ? JSON.stringify(value, null, 2) : String(value ?? ''));
}

export function addConfigCommand(program: Command): void {
  program
    .command('config')
    .description('print all settings as JSON, print one, or set one')
    .argument('<DIR>', 'the project')
    .argument('[KEY]', SETTING_KEYS.join(', '))
    .argument('[VALUE]', 'the new value; put -- before one that begins with -')
    .action(config);
}
