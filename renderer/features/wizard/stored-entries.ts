/** What has been entered and not applied, kept for each project while the page or the IDE is away. */
import { z } from 'zod';
import { MAX_PREFERENCE_LENGTH } from '../../../shared/ipc/app.ts';
import { SECRET_KEYS } from '../../../shared/settings/settings.ts';
import { preferences } from '../../platform/host/preferences.ts';
import { FIELDS } from './pages.ts';
import type { FieldEntries } from './review.ts';

const ITEM = 'wizard.entries';

type EntryStorage = Pick<Storage, 'getItem' | 'setItem'>;

/** The latest project first. */
const storedSchema = z.array(
  z.object({
    directory: z.string(),
    entries: z.record(z.string(), z.union([z.string(), z.boolean(), z.array(z.string())])),
  }),
);

/** The Wi-Fi key outlasts a reload, but is not written among the IDE's preferences. */
const storageFor = (key: string): EntryStorage =>
  SECRET_KEYS.includes(key) ? sessionStorage : preferences;

function read(place: EntryStorage): z.infer<typeof storedSchema> {
  try {
    return storedSchema.parse(JSON.parse(place.getItem(ITEM) ?? ''));
  } catch {
    return [];
  }
}

export function loadEntries(directory: string): FieldEntries {
  const stored = [preferences, sessionStorage].flatMap((place) =>
    Object.entries(read(place).find((one) => one.directory === directory)?.entries ?? {}),
  );
  return Object.fromEntries(stored.filter(([key]) => FIELDS.some((field) => field.key === key)));
}

export function storeEntries(directory: string, entries: FieldEntries): void {
  for (const place of [preferences, sessionStorage]) {
    const own = Object.entries(entries).filter(([key]) => storageFor(key) === place);
    const before = read(place);
    const stored = before.filter((other) => other.directory !== directory);
    if (own.length === 0 && stored.length === before.length) continue;
    if (own.length > 0) stored.unshift({ directory, entries: Object.fromEntries(own) });
    while (JSON.stringify(stored).length > MAX_PREFERENCE_LENGTH) stored.pop();
    place.setItem(ITEM, JSON.stringify(stored));
  }
}
