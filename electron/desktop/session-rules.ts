import type { Session } from 'electron';

// A scheme of our own gives the page an origin and a content policy, and no way to file: URLs.
export const SCHEME = 'flyport';
export const PAGE_URL = `${SCHEME}://ide/`;

/**
 * Chromium's own services pass no request filter, so it is left without names to look up or a proxy
 * to search for. Node's sockets, which the virtual LAN and the terminals use, are not affected.
 */
export const OFFLINE_SWITCHES: [name: string, value?: string][] = [
  ['host-resolver-rules', 'MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  ['no-proxy-server'],
  ['disable-background-networking'],
  ['disable-component-update'],
];

/** A session fetches dictionaries as soon as it exists, whatever its windows' `spellcheck` says. */
export function disableSpellChecker(session: Session): void {
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
}

/** The editor's context menu needs the clipboard; nothing needs anything else. */
function isPermitted(permission: string, { isMainFrame }: { isMainFrame: boolean }): boolean {
  return isMainFrame && permission.startsWith('clipboard-');
}

/** Lets the window load its own files and the emulated board's pages, and nothing else. */
export function confineSession(session: Session, previewOrigin: string): void {
  const allowed = [PAGE_URL, `${previewOrigin}/`, 'blob:', 'data:', 'devtools:'];
  session.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !allowed.some((start) => url.startsWith(start)) }),
  );
  session.setPermissionRequestHandler((_contents, permission, decide, details) =>
    decide(isPermitted(permission, details)),
  );
  session.setPermissionCheckHandler((_contents, permission, _origin, details) =>
    isPermitted(permission, details),
  );
}
