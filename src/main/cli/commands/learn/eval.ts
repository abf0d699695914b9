import { Option, type Command } from 'commander';
import { resolve } from 'node:path';
import {
  sequenceUnits,
  type Retrieval,
  type ScoreChoices,
  type Verification,
} from '../../../../shared/learn-scores.ts';
import { projectKinds, type ProjectKind } from '../../../../shared/project.ts';
import { counted } from '../../../../shared/text.ts';
import { UserError } from '../../../base/errors.ts';
import type { PairsRequest } from '../../../learn/score/score-pairs.ts';
import type { SequenceChoices } from '../../../learn/score/score-sequences.ts';
import { print, table, warn } from '../../output.ts';
import { wholeNumber } from '../../parse.ts';
import { readingProject, withPool, withProject } from '../../run.ts';

type Rows = (string | number)[][];

const figure = (value: number): string => value.toFixed(4);

function verificationRows(score: Verification): Rows {
  return [
    ['Pairs', `${score.pairs} in ${counted(score.folds, 'fold')}`],
    ['Accuracy', `${figure(score.accuracy)} ± ${figure(score.deviation)}`],
    ['Precision', figure(score.precision)],
    ['Recall', figure(score.recall)],
    ['Area under ROC', figure(score.auc)],
    ...Object.entries(score.tarAtFar).map(([far, tar]) => [`TAR at FAR ${far}`, figure(tar)]),
    ['Best threshold', figure(score.threshold)],
  ];
}

function retrievalRows({ recallAt, nmi, confusions }: Retrieval): Rows {
  return [
    ...Object.entries(recallAt).map(([rank, recall]) => [`Recall@${rank}`, figure(recall)]),
    ['NMI', figure(nmi)],
    ...confusions
      .slice(0, 5)
      .map(({ labels, count }) => ['Confused', `${labels.join(' and ')}: ${counted(count, 'face')}`]),
  ];
}

interface PairsOptions {
  kind: ProjectKind;
  detector?: string;
  embedder?: string;
  project?: string;
}

async function modelsFor({
  kind,
  detector,
  embedder,
  project: folder,
}: PairsOptions): Promise<Pick<PairsRequest, 'settings' | 'place'>> {
  if (folder === undefined) {
    const { defaultModels } = await import('../../../vision/models/registry.ts');
    const { withChoices } = await import('../../../project/model-choice.ts');
    const usual = { kind, ...defaultModels(kind), detectorSettings: {}, target: 0 };
    return { settings: withChoices(usual, { detector, embedder }) };
  }
  const { embedderSpace } = await import('../../../vectors/vector-space.ts');
  return readingProject(folder, ({ project }) => ({
    settings: project.settings,
    place: embedderSpace(project).place,
  }));
}

async function pairs(
  folder: string,
  pairsFile: string,
  options: PairsOptions,
  command: Command,
): Promise<void> {
  const { scorePairs } = await import('../../../learn/score/score-pairs.ts');
  const request = { folder: resolve(folder), pairsFile: resolve(pairsFile), ...(await modelsFor(options)) };
  const score = await withPool((pool, control) => scorePairs(pool, request, control));
  if (score.withoutFace.length > 0)
    warn(`No face was found in ${counted(score.withoutFace.length, 'picture')}; the middle was used.`);
  if (score.folds === 1) warn('With one fold, the threshold is chosen on the pairs that it is judged on.');
  await print(command, score, table(verificationRows(score)));
}

async function measure(folder: string, choices: ScoreChoices) {
  const { scoreProject } = await import('../../../learn/score/score-project.ts');
  // The search for near-duplicates keeps its results in the project.
  const open = choices.everyFace ? readingProject : withProject;
  const score = await open(folder, (workspace, control) => scoreProject(workspace, choices, control));
  if (!score) throw new UserError('Scoring needs two labels, and two different pictures of one of them.');
  return {
    score,
    heading: ['Faces', `${score.faces} of ${counted(score.labels, 'label')}, by ${score.vectors}`],
  };
}

async function project(folder: string, choices: ScoreChoices, command: Command): Promise<void> {
  const { score, heading } = await measure(folder, choices);
  const naming = score.naming ? [['Named rightly', figure(score.naming.share)]] : [];
  await print(
    command,
    score,
    table([heading, ...naming, ...verificationRows(score), ...retrievalRows(score)]),
  );
}

async function retrieval(folder: string, choices: ScoreChoices, command: Command): Promise<void> {
  const { score, heading } = await measure(folder, choices);
  const { vectors, faces, labels, recallAt, nmi, confusions } = score;
  await print(
    command,
    { vectors, faces, labels, recallAt, nmi, confusions },
    table([heading, ...retrievalRows(score)]),
  );
}

async function sequences(
  folder: string,
  { out, ...choices }: SequenceChoices & { out?: string },
  command: Command,
): Promise<void> {
  const { scoreSequences, writeRankings } = await import('../../../learn/score/score-sequences.ts');
  const score = await readingProject(folder, (workspace, control) =>
    scoreSequences(workspace, choices, control),
  );
  if (!score)
    throw new UserError(
      'Scoring sequences needs two labels, one of them in two videos. Add videos, or folders laid out as person/video/sequence.',
    );
  if (out !== undefined) writeRankings(resolve(out), score);
  const rows = [
    [
      'Ranked',
      `${counted(score.queries, choices.by ?? 'sequence')} among ${counted(score.identities, 'label')}, by ${score.vectors}`,
    ],
    ['Top-1', figure(score.top1)],
    ['Top-5', figure(score.top5)],
    ['Score', score.score.toFixed(2)],
  ];
  await print(command, score, table(rows));
}

export function evalCommands(program: Command): void {
  const evaluate = program.command('eval').description('score a project, or a list of pairs');
  const ofProject = (name: string, description: string) =>
    evaluate
      .command(`${name} <project>`)
      .description(description)
      .option('--vectors <name>', 'the embedder, imported:NAME or taught');
  const everyFace = ['--every-face', 'count repeats, and labels that a model suggested'] as const;

  evaluate
    .command('pairs <folder> <pairs.txt>')
    .description('verification on a list of pairs in the form of LFW')
    .addOption(new Option('--kind <kind>', 'which models to use').choices(projectKinds).default('human'))
    .option('--detector <id>', 'another detector')
    .option('--embedder <id>', 'another embedder')
    .addOption(
      new Option('--project <folder>', "use this project's models and taught projection").conflicts([
        'kind',
        'detector',
        'embedder',
      ]),
    )
    .action(pairs);
  ofProject('project', 'verification, retrieval and clustering of the labelled faces')
    .option(...everyFace)
    .action(project);
  ofProject('retrieval', 'Recall@K, NMI and the most confused labels')
    .option(...everyFace)
    .action(retrieval);
  ofProject('sequences', 'rank the labels for each sequence of held-out videos')
    .addOption(new Option('--by <unit>', 'what to take a mean of').choices(sequenceUnits).default('sequence'))
    .option('--seed <number>', 'decides which videos are held out', wholeNumber(0))
    .option('--out <folder>', 'write top5.json and top5.csv there')
    .action(sequences);
}
