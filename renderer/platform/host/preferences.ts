import { api } from './api.ts';
import { useAppInfo } from './app-info.ts';

/** Small settings of the window itself, kept by the host. */
export const preferences: Pick<Storage, 'getItem' | 'setItem'> = {
  getItem: (key) => useAppInfo.getState().preferences[key] ?? null,

  setItem(key, value) {
    const stored = useAppInfo.getState().preferences;
    if (stored[key] === value) return;
    useAppInfo.setState({ preferences: { ...stored, [key]: value } });
    // A lost connection has its own banner, and a forgotten preference needs no second one.
    api.app.setPreference({ key, value }).catch(console.warn);
  },
};
