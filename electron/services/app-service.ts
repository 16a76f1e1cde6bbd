import { InputError } from '../../shared/diagnostic.ts';
import type { app } from '../../shared/ipc/app.ts';
import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import type { Context } from './context.ts';

const MAX_PREFERENCES = 200;

export function createAppService(context: Context, emit: Emit<typeof app>): Handlers<typeof app> {
  const { desktop, projectsDirectory, userState } = context;
  return {
    info: () => ({
      isDesktop: desktop !== undefined,
      projectsDirectory,
      preferences: userState.current.preferences,
    }),

    async setPreference({ key, value }) {
      const preferences = { ...userState.current.preferences, [key]: value };
      if (Object.keys(preferences).length > MAX_PREFERENCES) {
        throw new InputError(`No more than ${MAX_PREFERENCES} preferences can be stored.`);
      }
      await userState.update({ preferences });
    },

    setMenu: (commands) => desktop?.setMenu(commands, (id) => emit('command', id)),
  };
}
