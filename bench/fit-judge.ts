// Fits the judge's network on staged projects, and shows how its chances compare with the truth.
// `--only` first adds casts to those in `--keep`. `--hold-out` names casts to measure on instead of fitting on them.
// `--fit` fits and writes the weights; without it the shipped ones are measured.
import { writeFileSync } from 'node:fs';
import { pick, randomFor, type Random } from '../src/main/base/random.ts';
import { atOnce } from '../src/main/base/steps.ts';
import { standing } from '../src/main/curate/judge/evidence.ts';
import { Judge } from '../src/main/curate/judge/judge.ts';
import { scorerOf, shippedScorer, weightsFile, type Scorer } from '../src/main/curate/judge/network.ts';
import { flags } from './curate/scratch.ts';
import { keepChosenCasts, keptCasts, madeUpCast, type Cast } from './judge/people.ts';
import { stageProject, type Stage } from './judge/stage.ts';
import { randomUnits, train, type Example } from './judge/train.ts';

const [hiddenUnits, examplesEach] = [24, 160];
/** Later rounds see what earlier ones believed, so the network is fitted again on its own beliefs. */
const passes = [
  { stages: 120, epochs: 4, rate: 0.01 },
  { stages: 250, epochs: 3, rate: 0.008 },
  { stages: 1300, epochs: 5, rate: 0.006 },
];

function stageFrom(casts: Cast[], random: Random, madeUp = 0): Promise<Stage> {
  if (random() < madeUp) return stageProject([madeUpCast(random)], random);
  const first = pick(casts, random);
  const others = casts.filter((cast) => cast !== first && cast.model === first.model && random() < 0.7);
  return stageProject(random() < 0.35 ? [first, ...others] : [first], random);
}

function judged({ index, truths, describe }: Stage, score: Scorer): Judge {
  const judge = new Judge(index, score);
  describe(judge.evidence);
  atOnce(judge.update(truths.keys()));
  return judge;
}

/** A few faces from each round, so that small projects count nearly as much as large ones. */
function examplesFrom(stage: Stage, score: Scorer, random: Random): Example[] {
  const examples: (Example & { row: number })[] = [];
  let truthOf = (row: number) => stage.truths[row];
  const judge = judged(stage, (cues, row, labelId) => {
    const last = examples.at(-1);
    const isSame = last?.row === row && last.cues[0]![4] === cues[4];
    const example = isSame ? last : examples[examples.push({ row, cues: [], right: -1, weight: 1 }) - 1]!;
    if (labelId === truthOf(row)) example.right = example.cues.length;
    example.cues.push(Float32Array.from(cues));
    return score(cues, row, labelId);
  });
  const share = Math.sqrt(examplesEach / examples.length);
  const taken = examples
    .splice(0)
    .filter(({ row }) => judge.evidence.standings[row]! < standing.settled && random() < share);
  for (const { vector, truth } of stage.visitors) {
    truthOf = () => truth;
    judge.optionsFor(vector, 1);
    taken.push(
      ...examples.splice(0).map((example) => ({ ...example, weight: stage.truths.length < 20 ? 4 : 1 })),
    );
  }
  return taken;
}

async function fit(casts: Cast[]): Promise<number[][]> {
  const random = randomFor(1, 'fit');
  let units: number[][] | undefined;
  // The first beliefs follow the claim and the likeness.
  let score: Scorer = (cues) => 3 * cues[0]! + 4 * cues[11]! - 5;
  for (const { stages, epochs, rate } of passes) {
    const examples: Example[] = [];
    for (let count = 0; count < stages; count++)
      examples.push(...examplesFrom(await stageFrom(casts, random, 0.2), score, random));
    units ??= randomUnits(hiddenUnits, examples[0]!.cues[0]!.length, random);
    units = train(units, examples, epochs, rate, random);
    score = scorerOf(units);
  }
  return units!;
}

async function measure(casts: Cast[], score: Scorer): Promise<void> {
  const random = randomFor(2, 'measure');
  const answers: { shape: string; chance: number; isRight: boolean; hasLabel: boolean }[] = [];
  for (let count = 0; count < 200; count++) {
    const stage = await stageFrom(casts, random);
    const judge = judged(stage, score);
    stage.truths.forEach((truth, row) => {
      if (judge.evidence.standings[row]! >= standing.settled) return;
      const { labelId, chance = 0 } = judge.optionsOf(row)[0] ?? {};
      answers.push({ shape: stage.shape, chance, isRight: labelId === truth, hasLabel: truth > 0 });
    });
    for (const { vector, truth } of stage.visitors) {
      const { labelId, chance = 0 } = judge.optionsFor(vector, 1)[0] ?? {};
      answers.push({ shape: 'identify', chance, isRight: labelId === truth, hasLabel: truth > 0 });
    }
  }
  const meanOf = (values: (number | boolean)[]) =>
    (values.reduce<number>((sum, value) => sum + Number(value), 0) / values.length).toFixed(3);
  console.log("The chance given to each face's likeliest label (|), and how often that was right (#)");
  const edges = [0, 0.05, 0.2, 0.4, 0.6, 0.8, 0.9, 0.97, 1.01];
  for (const [at, from] of edges.slice(0, -1).entries()) {
    const bin = answers.filter(({ chance }) => chance >= from && chance < edges[at + 1]!);
    const [said, right] = [
      meanOf(bin.map(({ chance }) => chance)),
      meanOf(bin.map(({ isRight }) => isRight)),
    ];
    const bar = [...'#'.repeat(Math.round(50 * Number(right)) || 0).padEnd(51)].with(
      Math.round(50 * Number(said)) || 0,
      '|',
    );
    console.log(`${said}  ${right}  ${bar.join('')} ${bin.length} faces`);
  }
  for (const [shape, own] of Map.groupBy(answers, ({ shape }) => shape)) {
    const from = (least: number) =>
      `from ${least}: ${meanOf(own.filter(({ chance }) => chance >= least).map(({ isRight }) => isRight))} right, ` +
      `${meanOf(own.filter(({ hasLabel }) => hasLabel).map(({ chance, isRight }) => isRight && chance >= least))} found`;
    console.log(`${shape}: ${[0.7, 0.8, 0.9].map(from).join('; ')}`);
  }
}

if (flags.only) await keepChosenCasts();
const heldOut = flags['hold-out']?.split(',') ?? [];
const { seen = [], unseen = seen } = Object.groupBy(keptCasts(), ({ name }) =>
  heldOut.includes(name) ? 'unseen' : 'seen',
);
if (unseen.length === 0) throw new Error('Name some casts with --only.');
const units = flags.fit ? await fit(seen) : undefined;
if (units) writeFileSync(weightsFile, `[\n${units.map((unit) => JSON.stringify(unit)).join(',\n')}\n]\n`);
await measure(unseen, units ? scorerOf(units) : shippedScorer());
