import { app, dialog, protocol, shell } from 'electron';
import { RENDERER_DIR } from '../installation.ts';
import { servePageFile } from '../services/page-files.ts';
import { startServices } from '../services/services.ts';
import { connectWindow } from './bridge.ts';
import { setMenu } from './menu.ts';
import { createWindow, pickFolder } from './window.ts';

// A scheme of our own gives the page an origin and a content policy, and no way to file: URLs.
const SCHEME = 'flyport';
const PAGE_URL = `${SCHEME}://ide/`;

/** Unpackaged, the first plain argument is the app itself. */
function projectArgument(): string | undefined {
  const plain = process.argv.slice(1).filter((argument) => !argument.startsWith('-'));
  return plain[process.defaultApp ? 1 : 0];
}

async function start(): Promise<void> {
  const window = createWindow();
  const services = await startServices({
    projectDirectory: projectArgument(),
    desktop: {
      setMenu,
      openExternal: (url) => shell.openExternal(url),
      pickFolder: (title) => pickFolder(window, title),
    },
  });
  protocol.handle(SCHEME, async ({ url }) => {
    const origins = { preview: services.previewOrigin };
    const { body, ...init } = await servePageFile(RENDERER_DIR, new URL(url).pathname, origins);
    return new Response(body, init);
  });
  connectWindow(window, PAGE_URL, services);
  window.once('closed', () => void services.dispose().finally(() => app.quit()));
  await window.loadURL(PAGE_URL);
}

protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true } },
]);
app.enableSandbox();
// With a listener here, Electron leaves quitting to us, until the workers have ended.
app.on('window-all-closed', () => undefined);

// Electron is not ready until this module has been evaluated, so it must not be awaited here.
app
  .whenReady()
  .then(start)
  .catch((error: Error) => {
    dialog.showErrorBox('Flyport IDE cannot start', error.message);
    app.exit(1);
  });
