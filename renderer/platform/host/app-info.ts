import type { AppInfo } from '../../../shared/ipc/app.ts';
import { createStore } from '../create-store.ts';
import { api } from './api.ts';

export const useAppInfo = createStore<AppInfo>({
  isDesktop: false,
  projectsDirectory: '',
  preferences: {},
});

export async function loadAppInfo(): Promise<void> {
  useAppInfo.setState(await api.app.info());
}
