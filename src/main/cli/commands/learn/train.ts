import { Option, type Command } from 'commander';
import { resolve } from 'node:path';
import {
  changeInErrors,
  lossNames,
  negativeChoices,
  optimiserNames,
  percent,
  teachLimits,
  teachSettings,
  verdictTexts,
  type Errors,
  type TeachReport,
  type TeachSettings,
} from '../../../../shared/learn.ts';
import { counted } from '../../../../shared/text.ts';
import { print, table } from '../../output.ts';
import { numberBetween, wholeNumber } from '../../parse.ts';
import { readingProject, withProject } from '../../run.ts';

interface TrainOptions extends Partial<TeachSettings> {
  search?: boolean;
  resume?: boolean;
  adopt: boolean;
  export?: string;
}

function describe({
  settings,
  faces,
  labels,
  keptEpoch,
  before,
  after,
  verdict,
  adopted,
}: TeachReport): string {
  const row = (title: string, name: keyof Errors) => [
    title,
    percent(before[name]),
    percent(after[name]),
    changeInErrors(before[name], after[name]),
  ];
  return [
    `Trained on ${counted(faces.training, 'face')} of ${counted(labels, 'label')}: ${settings.loss} loss, ${settings.optimiser} at ` +
      `${settings.learningRate}, ${settings.dimensions} dimensions. Kept epoch ${keptEpoch} of ${settings.epochs}.`,
    table([
      [`On ${counted(faces.heldOut, 'held-out face')}`, 'before', 'after', ''],
      row('Pair errors', 'pairError'),
      row('Wrong labels', 'namingError'),
    ]),
    `${adopted ? 'Adopted' : 'Not adopted'}. ${verdictTexts[verdict]}`,
  ].join('\n');
}

async function train(folder: string, options: TrainOptions, command: Command): Promise<void> {
  const { search, resume, adopt, export: file, ...settings } = options;
  if (resume && (search || Object.keys(settings).some((name) => name !== 'epochs')))
    command.error('error: --resume keeps the settings of that run; only --epochs can change', {
      exitCode: 2,
    });
  const { teach } = await import('../../../learn/teach/teach.ts');
  const { exportModel } = await import('../../../learn/joined-model.ts');
  await withProject(folder, async (workspace, control) => {
    const report = await teach(workspace, { settings, search, resume, adopt }, control);
    await print(command, report, describe(report));
    if (file !== undefined) await exportModel(workspace.project, resolve(file), { last: true });
  });
}

async function vectors(
  folder: string,
  options: { use?: string; drop?: boolean; export?: string },
  command: Command,
): Promise<void> {
  const { chooseSource } = await import('../../../learn/choose-source.ts');
  const { exportModel } = await import('../../../learn/joined-model.ts');
  const { dropProjection } = await import('../../../vectors/projections.ts');
  const { teachStatus } = await import('../../../learn/status.ts');
  await (options.use !== undefined || options.drop ? withProject : readingProject)(
    folder,
    async ({ project }) => {
      if (options.use !== undefined) chooseSource(project, options.use);
      const exported =
        options.export === undefined ? undefined : await exportModel(project, resolve(options.export));
      if (options.drop) dropProjection(project);
      const { source, sources, inUse } = teachStatus(project);
      const lines = [
        ...sources.map((model) => `${model === source ? '*' : ' '} ${model}`),
        inUse ? describe(inUse) : 'No taught projection is in use.',
        ...(exported ? [`Wrote ${exported.file}.`] : []),
      ];
      await print(command, { source, sources, projection: inUse, exported }, lines.join('\n'));
    },
  );
}

export function trainCommands(program: Command): void {
  const usual = teachSettings();
  const whole = (name: keyof typeof teachLimits) => wholeNumber(teachLimits[name][0], teachLimits[name][1]);
  const oneOf = (flag: string, text: string, choices: readonly string[]) =>
    new Option(flag, text).choices(choices);
  program
    .command('train <project>')
    .description('train a projection on the labelled faces, and adopt it if it is better')
    .addOption(oneOf('--loss <name>', `${usual.loss} by default`, lossNames))
    .option(
      '--margin <size>',
      'triplet: 0.2 by default; contrastive: 1.3',
      numberBetween(...teachLimits.margin),
    )
    .addOption(oneOf('--negatives <kind>', `triplet: ${usual.negatives} by default`, negativeChoices))
    .option('--recycle', 'triplet: take positives and negatives from the last epoch')
    .option(
      '--anchors <count>',
      `group: anchors for each label, ${usual.anchors} by default`,
      whole('anchors'),
    )
    .option(
      '--refinements <count>',
      `group: rounds of refinement, ${usual.refinements} by default`,
      whole('refinements'),
    )
    .option('--identities <count>', `labels in a batch, ${usual.identities} by default`, whole('identities'))
    .option(
      '--faces-each <count>',
      `faces of each label in a batch, ${usual.facesEach} by default`,
      whole('facesEach'),
    )
    .option(
      '--dimensions <count>',
      `${usual.dimensions} by default, and at most the embedder's`,
      whole('dimensions'),
    )
    .addOption(oneOf('--optimiser <name>', `${usual.optimiser} by default`, optimiserNames))
    .option(
      '--learning-rate <rate>',
      'each optimiser has its own default',
      numberBetween(...teachLimits.learningRate),
    )
    .option('--epochs <count>', `${usual.epochs} by default`, whole('epochs'))
    .option('--seed <number>', `${usual.seed} by default`, whole('seed'))
    .option(
      '--strength <share>',
      `how much of what is learnt to apply, ${usual.strength} by default`,
      numberBetween(...teachLimits.strength),
    )
    .option('--search', 'try several settings first, and train with the best')
    .option('--resume', 'carry on from the last checkpoint')
    .option('--no-adopt', 'only report how it does')
    .option('--export <file>', 'write the result, joined with the embedder, as ONNX')
    .action(train);

  program
    .command('vectors <project>')
    .description('show or change the vectors that drive suggestions, groups and the map')
    .option('--use <name>', "the project's embedder, or imported:NAME")
    .option('--drop', 'stop using the taught projection')
    .option('--export <file>', 'write the projection, joined with the embedder, as ONNX')
    .action(vectors);
}
