import { UserError } from '../../base/errors.ts';
import { pick, randomFor, shuffled, type Random } from '../../base/random.ts';
import type { Format } from '../format.ts';
import type { Sample } from '../plan/plan.ts';
import { extensionOf, writeCrops } from '../render/render.ts';

/** LFW's own numbers. A smaller set gets as many as it can fill. */
const most = { folds: 10, pairs: 300 };
const tooFew = 'A pairs file needs at least four labels, two of them with faces from two pictures.';

type Identity = Sample[];
type Pair = [Sample, Sample];

const canMatch = (identity: Identity) => identity.some(({ picture }) => picture !== identity[0]!.picture);

/** Deals the identities out from the largest, so that folds are alike and each can make both kinds of pair. */
function dealFolds(identities: Identity[], random: Random): Identity[][] {
  const order = shuffled(identities, random).sort(
    (a, b) => Number(canMatch(b)) - Number(canMatch(a)) || b.length - a.length,
  );
  const count = Math.min(most.folds, order.filter(canMatch).length, Math.floor(order.length / 2));
  if (count < 2) throw new UserError(tooFew);
  return [...Map.groupBy(order, (_, at) => at % count).values()];
}

/** Distinct pairs, until there are enough or new ones stop turning up. */
function drawPairs(draw: () => Pair | null): Pair[] {
  const pairs = new Map<string, Pair>();
  for (let tries = 0; pairs.size < most.pairs && tries < most.pairs * 100; tries++) {
    const pair = draw()?.sort((a, b) => a.face.id - b.face.id);
    if (pair) pairs.set(`${pair[0].face.id} ${pair[1].face.id}`, pair);
  }
  return [...pairs.values()];
}

function pairsOf(fold: Identity[], random: Random): { matched: Pair[]; mismatched: Pair[] } {
  const matchable = fold.filter(canMatch);
  const matched = drawPairs(() => {
    const identity = pick(matchable, random);
    const [a, b] = [pick(identity, random), pick(identity, random)];
    return a.picture === b.picture ? null : [a, b];
  });
  const mismatched = drawPairs(() => {
    const [a, b] = [pick(pick(fold, random), random), pick(pick(fold, random), random)];
    return a.label === b.label ? null : [a, b];
  });
  return { matched, mismatched };
}

export const format: Format = {
  names: 'strict',
  comparesPeople: true,
  usage: ({ shell }) => `faceset eval pairs ${shell('.')} ${shell('pairs.txt')}`,
  refusal: (labels) =>
    labels.length >= 4 && labels.filter(({ originals }) => originals[0] >= 2).length >= 2 ? null : tooFew,
  async write(writing) {
    const { settings, samples, out } = writing;
    const identities = [...Map.groupBy(samples, ({ label }) => label).values()];
    const numbers = new Map(
      identities.flatMap((identity) => identity.map((sample, at) => [sample, at + 1] as const)),
    );
    const random = randomFor(settings.seed, 'pairs');
    const folds = dealFolds(identities, random).map((fold) => pairsOf(fold, random));

    const perKind = Math.min(
      ...folds.flatMap(({ matched, mismatched }) => [matched.length, mismatched.length]),
    );
    const cells = (sample: Sample) => [sample.label.folder, numbers.get(sample)];
    const rows = folds.flatMap(({ matched, mismatched }) => [
      ...matched.slice(0, perKind).map(([a, b]) => [...cells(a), numbers.get(b)]),
      ...mismatched.slice(0, perKind).map((pair) => pair.flatMap(cells)),
    ]);
    await out.write(
      'pairs.txt',
      [[folds.length, perKind], ...rows].map((row) => `${row.join('\t')}\n`),
    );

    const fileOf = (sample: Sample) => {
      const { folder } = sample.label;
      return `${folder}/${folder}_${String(numbers.get(sample)).padStart(4, '0')}.${extensionOf(settings)}`;
    };
    await writeCrops(writing, fileOf);
    return (sample) => ({ file: fileOf(sample) });
  },
};
