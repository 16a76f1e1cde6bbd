import { resolve } from 'node:path';
import { app, dialog, protocol, shell } from 'electron';
import { formatPlace } from '../../shared/diagnostic.ts';
import { RENDERER_DIR } from '../installation.ts';
import { findProjectDirectory } from '../project/project.ts';
import { toFailure } from '../services/gateway.ts';
import { servePageFile } from '../services/page-files.ts';
import { startServices } from '../services/services.ts';
import { connectWindow } from './bridge.ts';
import { confirmQuitDuringJobs } from './confirm-quit.ts';
import { handleExports, pickFolder } from './file-dialogs.ts';
import { keepShortcutsFromFrames } from './frame-shortcuts.ts';
import { Menus } from './menu.ts';
import {
  confineSession,
  disableSpellChecker,
  OFFLINE_SWITCHES,
  PAGE_URL,
  SCHEME,
} from './session-rules.ts';
import { bringToFront, createWindow } from './window.ts';

/** Shows the window, with the project at this path if there is one. */
type Show = (path?: string) => Promise<void>;

/** Unpackaged, the first plain argument is the app itself. */
function projectArgument(): string | undefined {
  const plain = process.argv.slice(1).filter((argument) => !argument.startsWith('-'));
  const path = plain[process.defaultApp ? 1 : 0];
  return path && resolve(path);
}

function reportBadProject(error: unknown): undefined {
  const { message, place } = toFailure(error);
  const detail = place ? `${formatPlace(place)}: ${message}` : message;
  void dialog.showMessageBox({ type: 'error', message: 'The project cannot be opened.', detail });
}

async function start(path?: string): Promise<Show> {
  await app.whenReady();
  const window = createWindow();
  const menus = new Menus(window);
  const services = await startServices({
    projectDirectory: path && (await findProjectDirectory(path).catch(reportBadProject)),
    desktop: {
      setMenu(commands, onChosen) {
        menus.setCommands(commands, onChosen);
        keepShortcutsFromFrames(window, commands, onChosen);
      },
      moveToTrash: (entry) => shell.trashItem(entry),
      openExternal: (url) => shell.openExternal(url),
      pickFolder: (...request) => pickFolder(window, ...request),
    },
  });
  confineSession(window.webContents.session, services.previewOrigin);
  handleExports(window, services.projectDirectory);
  protocol.handle(SCHEME, async ({ url }) => {
    const origins = { preview: services.previewOrigin };
    const { body, ...init } = await servePageFile(RENDERER_DIR, new URL(url).pathname, origins);
    return new Response(body, init);
  });
  connectWindow(window, PAGE_URL, services);
  confirmQuitDuringJobs(window, services.jobs);
  // However the app is quit, logs are written out and ports and workers closed first.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void services.dispose().finally(() => app.exit());
  });
  await window.loadURL(PAGE_URL);

  return async (next) => {
    if (window.isDestroyed()) return;
    bringToFront(window);
    if (next) await services.offerProject(next).catch(reportBadProject);
  };
}

function runAsOnlyInstance(path?: string): void {
  protocol.registerSchemesAsPrivileged([
    // With the code cache, later starts need not compile the page's scripts again.
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
  for (const [name, value] of OFFLINE_SWITCHES) {
    if (value === undefined) app.commandLine.appendSwitch(name);
    else app.commandLine.appendSwitch(name, value);
  }
  // An AppImage's launcher passes this where the system allows no sandbox, and this would undo it.
  if (!app.commandLine.hasSwitch('no-sandbox')) app.enableSandbox();
  app.on('session-created', disableSpellChecker);

  // Electron is not ready until this module has been evaluated, so it must not be awaited here.
  const started = start(path).catch((error: Error) => {
    dialog.showErrorBox('Flyport IDE cannot start', error.message);
    app.exit(1);
  });
  const show = (next?: string): void => void started.then((showWindow) => showWindow?.(next));
  // Chromium reorders the second instance's arguments, so that sends its project by itself.
  app.on('second-instance', (_event, _arguments, _directory, data) =>
    show((data as { path?: string } | null)?.path),
  );
  // macOS: a folder dropped on the icon, or `open -a`.
  app.on('open-file', (event, file) => {
    event.preventDefault();
    show(file);
  });
}

const path = projectArgument();
if (app.requestSingleInstanceLock({ path })) runAsOnlyInstance(path);
else app.quit();
