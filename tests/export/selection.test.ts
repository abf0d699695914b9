import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/main/base/random.ts';
import { balanceCounts, spreadCopies } from '../../src/main/export/plan/balance.ts';
import { selectFaces } from '../../src/main/export/plan/select.ts';
import { quotas, splitByFace, splitByIdentity } from '../../src/main/export/plan/split.ts';
import type { Unit } from '../../src/main/export/plan/units.ts';
import { sum, type ExportSettings, type PerSplit } from '../../src/shared/export.ts';
import { settingsWith } from './exporting.ts';

type Face = { id: number; label: string; unit: number };

function singles(counts: Record<string, number>): Face[] {
  const labels = Object.entries(counts).flatMap(([label, count]) => Array<string>(count).fill(label));
  return labels.map((label, id) => ({ id, label, unit: id }));
}

/** A first deal of faces that have no history. */
function select(faces: Face[], choices: Partial<ExportSettings>, format = {}) {
  const settings = settingsWith(choices);
  const units = new Map<number, Unit>(faces.map(({ unit }) => [unit, { isGiven: false }]));
  const dealt = (settings.splitBy === 'face' ? splitByFace : splitByIdentity)(
    faces.map(({ label, unit }) => ({ label, unit: units.get(unit)! })),
    { shares: settings.split!, seed: settings.seed },
  );
  const candidates = faces.map(({ id, label, unit }) => ({ id, label, pictureId: unit, labelId: 1 }));
  const splitOf = new Map(
    candidates.flatMap((face, at) => (dealt[at] === undefined ? [] : [[face, dealt[at]]])),
  );
  const labels = selectFaces(candidates, { splitOf, givenLabels: new Set() }, settings, format);
  return { labels, shared: faces.length - splitOf.size };
}

const anySplit = fc.constantFrom<PerSplit>([80, 10, 10], [50, 50, 0], [1, 0, 99], [34, 33, 33]);
const anyFaces = fc
  .array(fc.record({ label: fc.constantFrom(...'abcdefg'), unit: fc.nat(40) }), {
    maxLength: 120,
    size: 'max',
  })
  .map((faces) => faces.map((face, id) => ({ ...face, id })));

describe('splitting', () => {
  it('never leaks, and accounts for every face', () => {
    const by = fc.constantFrom('face', 'identity');
    fc.assert(
      fc.property(anyFaces, anySplit, by, fc.nat(), (faces, split, splitBy, seed) => {
        const { labels, shared } = select(faces, { split, splitBy, seed });
        const placed = labels.flatMap((label) =>
          label.faces.flatMap((members, at) => members.map((face) => ({ ...face, at }))),
        );
        for (const key of splitBy === 'face' ? (['pictureId'] as const) : (['pictureId', 'label'] as const)) {
          for (const members of Map.groupBy(placed, (face) => face[key]).values())
            expect(new Set(members.map(({ at }) => at)).size).toBe(1);
        }
        expect(placed.filter(({ at }) => split[at] === 0)).toEqual([]);
        expect(new Set(placed.map(({ id }) => id)).size + shared).toBe(faces.length);
        if (splitBy === 'face') expect(shared).toBe(0);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('puts a label with three pictures of its own in all three splits', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 3 }), fc.nat(), (sizes, seed) => {
        const faces = sizes.flatMap((size, unit) =>
          Array.from({ length: size }, (_, at) => ({ id: unit * 100 + at, label: 'a', unit })),
        );
        expect(select(faces, { split: [80, 10, 10], seed }).labels[0]!.originals).not.toContain(0);
      }),
      { seed: 1 },
    );
  });

  it('meets the shares, for faces and for identities', () => {
    expect([100, 15, 3, 2].map((total) => quotas(total, [80, 10, 10]))).toEqual([
      [80, 10, 10],
      [12, 2, 1],
      [1, 1, 1],
      [1, 1, 0],
    ]);
    expect(select(singles({ a: 100 }), { split: [70, 20, 10] }).labels[0]!.originals).toEqual([70, 20, 10]);
    const people = singles(Object.fromEntries([...'abcdefghij'].map((label) => [label, 2])));
    const { labels } = select(people, { split: [80, 10, 10], splitBy: 'identity' });
    expect([0, 1, 2].map((at) => sum(labels.map(({ originals }) => originals[at]!)))).toEqual([16, 2, 2]);
  });

  it('follows the seed, and leaves a label alone when another is added', () => {
    const testFaces = (counts: Record<string, number>, seed: number) =>
      select(singles(counts), { split: [80, 10, 10], seed }).labels[0]!.faces[2];
    expect(testFaces({ a: 50 }, 1)).not.toEqual(testFaces({ a: 50 }, 2));
    expect(testFaces({ a: 50, b: 9 }, 1)).toEqual(testFaces({ a: 50 }, 1));
  });

  it('leaves a small label out only where it would shift the numbers of the others', () => {
    const small = (keepSmall: boolean, numbersLabelsBySplit: boolean) =>
      select(singles({ a: 2, b: 10 }), { split: [80, 10, 10], keepSmall }, { numbersLabelsBySplit })
        .labels[0];
    expect(small(false, true)).toMatchObject({ tooSmall: true, originals: [0, 0, 0] });
    expect(small(true, true)).toMatchObject({ tooSmall: true, originals: [1, 1, 0] });
    expect(small(false, false)).toMatchObject({ tooSmall: true, originals: [1, 1, 0] });
  });

  it('copes with 200,000 faces', () => {
    const faces = Array.from({ length: 200_000 }, (_, id) => ({
      id,
      label: `${id % 3 ? id % 5000 : 0}`,
      unit: id >> 1,
    }));
    const { labels } = select(faces, { split: [80, 10, 10] });
    expect(sum(labels.map(({ originals }) => originals[0])) / faces.length).toBeCloseTo(0.8, 1);
  });
});

describe('balancing', () => {
  it('changes the training split alone', () => {
    const { labels } = select(singles({ a: 10, b: 100 }), { split: [80, 10, 10], balance: 'max', cap: 30 });
    expect(labels).toMatchObject([
      { originals: [8, 1, 1], copies: 22, trimmed: 0 },
      { originals: [30, 10, 10], copies: 0, trimmed: 50 },
    ]);
  });

  it('raises to at least the number, and by whole repeats where the trainer repeats', () => {
    const copies = (balance: number | 'max', byRepeats: boolean) =>
      balanceCounts([0, 3, 19, 20], { balance, cap: null }, byRepeats).map((label) => label.copies);
    expect(copies(10, false)).toEqual([0, 7, 0, 0]);
    expect(copies(10, true)).toEqual([0, 9, 0, 0]);
    expect(copies('max', true)).toEqual([0, 18, 0, 0]);
  });

  it('spreads copies evenly', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 50 }), fc.nat(500), (faces, copies) => {
        const spread = spreadCopies(faces, copies, seededRandom(1));
        expect(sum(spread)).toBe(copies);
        expect(Math.max(...spread) - Math.min(...spread)).toBeLessThanOrEqual(1);
      }),
      { seed: 1 },
    );
  });
});
