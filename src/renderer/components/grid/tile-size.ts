import { useRemembered } from '../../stores/preferences.ts';

export const tileSizes = { smallest: 56, largest: 248, step: 16 };

export function useTileSize() {
  return useRemembered<number>('tileSize', 120);
}
