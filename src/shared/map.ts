import type { FaceState } from './project.ts';

export type Dimensions = 2 | 3;

export interface MapSettings {
  dimensions: Dimensions;
  /** About how many faces each one keeps close. */
  perplexity: number;
  seed: number;
}

export const defaultMapSettings: MapSettings = { dimensions: 2, perplexity: 30, seed: 0 };
export const perplexityRange = { lowest: 2, highest: 100 };
export const highestSeed = 2 ** 32 - 1;

/** Face `ids[i]` is at the three coordinates from `positions[3 * i]`. The third is zero on a flat map. */
export interface Layout {
  dimensions: Dimensions;
  ids: number[];
  positions: number[];
}

export interface MapStatus {
  /** Changes whenever the stored positions do. */
  revision: string;
  /** Null until the map is first laid out. */
  settings: MapSettings | null;
  /** Faces that have a vector and are not on the map yet. */
  unplaced: number;
}

/** What colours the points: a column for each fact, and a row for each face. */
export interface FaceFacts {
  ids: number[];
  labelIds: (number | null)[];
  groupIds: (number | null)[];
  states: FaceState[];
}
