import { cropRegion, type CropStyle } from '../../../shared/crop.ts';
import { overhangOf } from '../../../shared/framing.ts';
import type { PlannedLabel } from '../plan/place.ts';
import type { Sample } from '../plan/plan.ts';

export const portraitSize = 96;

/** A confirmed face comes first, then one with room for its whole margin, then the largest. */
function merits({ face }: Sample, style: CropStyle): number[] {
  const region = cropRegion(face, style);
  return [
    Number(face.state === 'confirmed'),
    Number(overhangOf(region, face.scene.area) === 0),
    region.width,
  ];
}

/** The face that stands for each label on the card. */
export function portraitSamples(samples: Sample[], style: CropStyle): Set<Sample> {
  const best = new Map<PlannedLabel, { sample: Sample; merits: number[] }>();
  for (const sample of samples) {
    const [own, rival] = [merits(sample, style), best.get(sample.label)];
    const lead = rival ? (own.map((merit, at) => merit - rival.merits[at]!).find(Boolean) ?? 0) : 1;
    if (lead > 0) best.set(sample.label, { sample, merits: own });
  }
  return new Set(best.values().map(({ sample }) => sample));
}
