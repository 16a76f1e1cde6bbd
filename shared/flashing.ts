/** What a download tells. Plain data, so that it can cross to the page. */

/**
 * - `connecting`: resetting and greeting the board.
 * - `waiting-for-reset`: still greeting; the user should press the reset button.
 * - `writing`: sending the program.
 * - `recovering`: the line lost or added a byte; the download starts again after a silence.
 */
export type FlashPhase = 'connecting' | 'waiting-for-reset' | 'writing' | 'recovering';

export interface FlashProgress {
  phase: FlashPhase;
  /** From 0 to 1. */
  fraction: number;
}

export const PHASE_TEXTS: Readonly<Record<FlashPhase, string>> = {
  connecting: 'Looking for the board',
  'waiting-for-reset': "Press the board's reset button",
  writing: 'Writing',
  recovering: 'The line lost or added a byte; starting again',
};

export const SETTINGS_ERASED_NOTE = 'Flashing erases the network settings saved on the board.';
export const FLASHED_NOTE = 'The program is written and verified, and starts in about 3 seconds.';
