import { z } from 'zod';
import { call, event, type ServiceContract } from './define.ts';

export interface AppInfo {
  /** Whether the host has dialogs and menus of its own, or the page must draw them. */
  isDesktop: boolean;
  /** Where new projects go unless the user picks another folder. */
  projectsDirectory: string;
  /** What the page stored with `setPreference`. */
  preferences: Record<string, string>;
}

export const MAX_PREFERENCE_LENGTH = 20_000;

const MENUS = ['File', 'Project', 'View', 'Help'] as const;

/** The ids of the desktop's Edit menu, which no command of the page's registry may have. */
export const EDIT_ACTIONS = ['undo', 'redo', 'selectAll'] as const;
export type EditAction = (typeof EDIT_ACTIONS)[number];

const menuCommand = z.object({
  id: z.string().max(100),
  title: z.string().max(200),
  menu: z.enum(MENUS),
  /** As the command registry spells it: `Mod+Shift+P`. */
  shortcut: z.string().max(50).optional(),
  isEnabled: z.boolean(),
});
export type MenuCommand = z.infer<typeof menuCommand>;

export const app = {
  calls: {
    info: call(z.void()).returns<AppInfo>(),
    /** The host keeps these, since the browser host's origin, and so its storage, is new each time. */
    setPreference: call(
      z.object({ key: z.string().max(100), value: z.string().max(MAX_PREFERENCE_LENGTH) }),
    ),
    setMenu: call(z.array(menuCommand).max(500)),
  },
  events: {
    /** The user chose the command with this id from the native menu. */
    command: event<string>(),
    /** The user has started the app again with this project, which now counts as picked. */
    projectOffered: event<string>(),
  },
} satisfies ServiceContract;
