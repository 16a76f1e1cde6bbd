import { changeSettingsTexts, type SettingChanges } from '../../shared/settings/settings-text.ts';

/** For a flyport.json that has no secrets beside it. */
export function changeSettingsText(text: string, changes: SettingChanges) {
  return changeSettingsTexts({ text }, changes).text;
}
