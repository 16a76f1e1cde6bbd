/**
 * On Windows, `com10`, `COM10:` and `\\.\COM10` all name one port, and other tools ask for each of
 * them. `serialport` opens only the plain name.
 */
export function plainPortName(path: string): string {
  if (process.platform !== 'win32') return path;
  return path.replace(/^\\\\\.\\|:$/g, '').toUpperCase();
}
