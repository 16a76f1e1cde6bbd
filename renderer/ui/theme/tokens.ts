/** The value of one of the variables in tokens.css, in the current theme. */
export function themeToken(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** A colour token as `#rrggbb`, whatever the minifier made of it, for Monaco and xterm. */
export function colorToken(name: string): string {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d');
  if (!canvas) return themeToken(name);
  canvas.fillStyle = themeToken(name);
  return canvas.fillStyle;
}
