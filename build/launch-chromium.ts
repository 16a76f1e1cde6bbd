import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from '@playwright/test';

/** Tests send traffic to loopback only, and so must the browser. */
export const OFFLINE_SWITCHES = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-sync',
  '--no-pings',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** The first has no window frame to draw, and so takes the least processor time. */
const COMMANDS = ['chromium-headless-shell', 'chromium', 'chromium-browser'];

/** FLYPORT_CHROMIUM, else the system's, else the one that Playwright has installed. */
export function launchChromium(): Promise<Browser> {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((name) => folders.map((folder) => join(folder, name)));
  const executablePath = process.env.FLYPORT_CHROMIUM ?? onPath.find((path) => existsSync(path));
  return chromium.launch({ executablePath, args: OFFLINE_SWITCHES });
}
