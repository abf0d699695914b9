import { randomFor, shuffled } from '../base/random.ts';

/** How many of a label's units each part other than the rest should get. `turn` counts the labels. */
export type Quota<Part> = (units: number, turn: number) => [Part, number][];

/** Puts each unit on one side only, so that every label gets as near its quota as units shared with others allow. */
export function dealUnits<Unit, Part>(
  samples: { labelId: number; unit: Unit }[],
  quota: Quota<Part>,
  rest: Part,
  seed: number,
): Map<Unit, Part> {
  const parts = new Map<Unit, Part>();
  let turn = 0;
  for (const [labelId, faces] of Map.groupBy(samples, (sample) => sample.labelId)) {
    const units = shuffled(new Set(faces.map(({ unit }) => unit)), randomFor(seed, 'split', labelId));
    const open = units.filter((unit) => !parts.has(unit));
    for (const [part, wanted] of quota(units.length, turn++)) {
      const lacking = wanted - units.filter((unit) => parts.get(unit) === part).length;
      for (const unit of open.splice(0, Math.max(0, lacking))) parts.set(unit, part);
    }
    for (const unit of open) parts.set(unit, rest);
  }
  return parts;
}
