import { SECRET_KEYS, SECRETS_FILE, SETTINGS_FILE } from '../../../shared/settings/settings.ts';
import { type WizardField, FIELDS } from './pages.ts';

/** The schema's message with its subject, which for a group such as `tcp` is its key. */
export function describeFieldProblem(key: string, message: string): string {
  const subject = FIELDS.find((field) => field.key === key)?.label ?? key.toUpperCase();
  return `${subject} ${message}.`;
}

/** A key is never spelt out. */
export function describeValue({ control, choices }: WizardField, value: unknown): string {
  if (value === '') return 'Not set';
  if (control === 'secret') return '••••••••';
  if (typeof value === 'boolean') return value ? 'On' : 'Off';
  if (Array.isArray(value)) return value.join(', ') || (control === 'channels' ? 'All' : 'Not set');
  return choices?.[String(value)] ?? String(value);
}

/** Which files Apply writes for these keys. */
export function describeFiles(keys: string[], exposedSecrets: readonly string[] = []): string {
  if (!keys.some((key) => SECRET_KEYS.includes(key))) return `Writes ${SETTINGS_FILE}.`;
  const isOnlySecrets = keys.every(
    (key) => SECRET_KEYS.includes(key) && !exposedSecrets.includes(key),
  );
  return `Writes ${isOnlySecrets ? '' : `${SETTINGS_FILE} and `}${SECRETS_FILE}, which is added to .gitignore if it is new.`;
}
