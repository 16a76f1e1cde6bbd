export const BOARD_IDS = ['wifi', 'wifi-g', 'ethernet'] as const;
export type BoardId = (typeof BOARD_IDS)[number];

export const BOARD_TITLES: Record<BoardId, string> = {
  wifi: 'Flyport Wi-Fi',
  'wifi-g': 'Flyport Wi-Fi G',
  ethernet: 'Flyport Ethernet',
};
