import type { FaceFilter } from '../../../shared/project.ts';

export const narrowings = {
  none: { title: 'No filter', filter: {} },
  suggested: { title: 'Suggested', filter: { states: ['suggested'] } },
  confirmed: { title: 'Confirmed', filter: { states: ['confirmed'] } },
  unsure: { title: 'Unsure', filter: { unsure: true } },
  small: { title: 'Under 48 px', filter: { maxSize: 48 } },
  large: { title: 'Over 128 px', filter: { minSize: 128 } },
  drawn: { title: 'Boxed by you', filter: { origin: 'person' } },
} satisfies Record<string, { title: string; filter: FaceFilter }>;

export type Narrowing = keyof typeof narrowings;

/** Faces that pass both. */
export function narrowed(base: FaceFilter, narrowing: Narrowing): FaceFilter {
  const extra: FaceFilter = narrowings[narrowing].filter;
  const states =
    base.states && extra.states
      ? base.states.filter((state) => extra.states?.includes(state))
      : (base.states ?? extra.states);
  return { ...base, ...extra, states };
}
