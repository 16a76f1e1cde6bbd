export interface PageOrigins {
  /** The browser host's. */
  socket?: string;
  /** The emulated board's pages, which alone may be shown in a frame. */
  preview: string;
}

/**
 * The page runs its own files and nothing else. Inline styles are allowed because Monaco and xterm
 * write their themes that way.
 */
export function contentSecurityPolicy({ socket, preview }: PageOrigins): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "worker-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "font-src 'self'",
    "img-src 'self' data:",
    `connect-src ${socket ?? "'none'"}`,
    `frame-src ${preview}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}
