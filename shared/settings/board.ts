import { z } from 'zod';
import { BOARD_IDS } from '../boards/board-id.ts';

export const boardSchema = z
  .enum(BOARD_IDS, `must be one of ${BOARD_IDS.join(', ')}`)
  .default('wifi')
  .describe('The module that the firmware is built for.');
