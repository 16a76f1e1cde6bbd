/** What some tests need and not every system has. .ci/run, on Linux, runs them all. */
import { resolve } from 'node:path';

/** Windows has none, and macOS refuses to set a baud rate on one. */
export const HAS_PSEUDO_TERMINALS = process.platform === 'linux';
/** On Windows, a signal from another process ends the program on the spot. */
export const HAS_SIGNALS = process.platform !== 'win32';
/** Windows' own node.exe. With it the tests under Wine run, and fail if Wine is missing. */
export const WINDOWS_NODE =
  process.env.FLYPORT_WINDOWS_NODE && resolve(process.env.FLYPORT_WINDOWS_NODE);
