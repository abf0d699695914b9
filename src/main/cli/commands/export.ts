import { InvalidArgumentError, Option, type Command } from 'commander';
import { formatIds, formatInfo, trainers } from '../../../shared/export-formats.ts';
import { framingSettings, goalIds, withTrainer, type GoalId } from '../../../shared/export-goals.ts';
import { trainerIds } from '../../../shared/export-options.ts';
import {
  amountOf,
  areShares,
  classifierScore,
  exportRanges,
  longestCaption,
  splits,
  sum,
  type ExportSettings,
  type ExportSummary,
  type PerSplit,
} from '../../../shared/export.ts';
import { flaws, type Flaw } from '../../../shared/flaws.ts';
import { framingChoices, paddingChoices } from '../../../shared/framing.ts';
import { warmUpWorkers } from '../../export/render/warm-up.ts';
import type { Project } from '../../project/project.ts';
import { print, table, warn } from '../output.ts';
import { numberIn } from '../parse.ts';
import { withProject, withProjectOrCopy } from '../run.ts';

/** `none` switches off what a preset or a format switched on. */
type Choices = { [Name in keyof ExportSettings]?: Exclude<ExportSettings[Name], null> | 'none' };
type Options = Choices & {
  goal?: GoalId;
  preset?: string;
  savePreset?: string;
  dryRun?: boolean;
  png?: boolean;
  label?: string[];
};

function orWords<Value>(
  parse: (text: string) => Value,
  ...words: string[]
): (text: string) => Value | string {
  return (text) => (words.includes(text) ? text : parse(text));
}

function shares(text: string): PerSplit {
  const parts = /^\d+(\.\d+)?(\/\d+(\.\d+)?){1,2}$/.test(text) ? text.split('/').map(Number) : [];
  const [train = 0, val = 0, test = 0] = parts;
  if (areShares([train, val, test])) return [train, val, test];
  throw new InvalidArgumentError(
    'Give percentages for train/val/test that add up to 100, such as 80/10/10 or 90/10.',
  );
}

function flawList(text: string): Flaw[] {
  const names = text.split(',').filter(Boolean) as Flaw[];
  if (names.every((name) => flaws.includes(name))) return names;
  throw new InvalidArgumentError(`Choose from ${flaws.join(', ')}, with commas between them.`);
}

function caption(text: string): string {
  if (text.length <= longestCaption) return text;
  throw new InvalidArgumentError(`Give at most ${longestCaption} characters.`);
}

function chosenSettings({
  goal,
  preset,
  savePreset,
  dryRun,
  png,
  label,
  ...choices
}: Options): Partial<ExportSettings> {
  const entries = Object.entries(choices).map(([name, value]) => [
    name,
    value === 'none' && name !== 'caption' ? null : value,
  ]);
  return {
    ...(Object.fromEntries(entries) as Partial<ExportSettings>),
    ...(png && { encoding: 'png' }),
    ...(label && { labels: label }),
    ...(choices.size && { resolution: null }),
  };
}

/** An option that the format would ignore is wrong usage, not something to drop in silence. */
function checkUsage(chosen: Partial<ExportSettings>, settings: ExportSettings, command: Command): void {
  const { format, balance, cap, augment } = settings;
  for (const [name, fixed] of Object.entries(formatInfo(format).fixed)) {
    const value = chosen[name as keyof ExportSettings];
    if (value !== undefined && value !== fixed)
      command.error(`error: the ${format} format has no choice of ${name}`);
  }
  if (chosen.trainer && trainers[chosen.trainer].format !== format)
    command.error(`error: ${chosen.trainer} reads the ${trainers[chosen.trainer].format} format`);
  if (typeof balance === 'number' && cap !== null && balance > cap)
    command.error('error: --balance is above --cap');
  if (chosen.oneClass && formatInfo(format).holds !== 'boxes')
    command.error('error: --one-class needs a format with boxes');
  if (chosen.splitBy && !settings.split) command.error('error: --split-by needs --split');
  const faceOnly = (['margin', 'lift', 'level'] as const).find((name) => chosen[name]);
  if (faceOnly && settings.framing !== 'face') command.error(`error: --${faceOnly} needs --framing face`);
  if (augment && balance === null)
    warn('--augment changes only the copies that --balance makes, and there are none.');
}

function describe({ labels, byRepeats }: ExportSummary, isSplit: boolean): string {
  return table([
    ['label', ...(isSplit ? splits : ['faces']), byRepeats ? 'repeats' : 'copies', 'trimmed'],
    ...labels.map(({ name, originals, copies, trimmed }) => [
      name,
      ...originals.slice(0, isSplit ? splits.length : 1),
      copies,
      trimmed,
    ]),
  ]);
}

/** What the options on the command line change. */
async function baseSettings(
  project: Project,
  {
    preset,
    format,
    framing,
    trainer,
    classifier,
    goal = trainer ? 'lora' : classifier ? 'classifier' : undefined,
  }: Options,
): Promise<ExportSettings> {
  const { presetNamed, startingSettings } = await import('../../export/settings.ts');
  const base = preset === undefined ? startingSettings(project, goal) : presetNamed(project, preset).settings;
  const suggested =
    preset === undefined && !goal && format && format !== 'none' && formatInfo(format).suggested;
  const isReframed = framing && framing !== 'none' && framing !== base.framing;
  const settings = {
    ...base,
    ...suggested,
    ...(isReframed && framingSettings(framing, project.settings.kind)),
  };
  return trainer && trainer !== 'none' ? withTrainer(settings, trainer) : settings;
}

async function run(folder: string, out: string, options: Options, command: Command): Promise<void> {
  const chosen = chosenSettings(options);
  // A preset that is saved in a copy would be lost.
  const open = options.savePreset === undefined ? withProjectOrCopy : withProject;
  const { result, settings } = await open(folder, async (workspace, control) => {
    const { project } = workspace;
    if (!options.dryRun) warmUpWorkers(workspace.pool);
    const { exportDataset, previewExport } = await import('../../export/export.ts');
    const { savePreset } = await import('../../export/settings.ts');
    const settings = { ...(await baseSettings(project, options)), ...chosen };
    checkUsage(chosen, settings, command);
    if (options.savePreset !== undefined) savePreset(project, { name: options.savePreset, settings });
    const work = options.dryRun
      ? previewExport(workspace, settings, control)
      : exportDataset(workspace, out, settings, control);
    return { result: await work, settings };
  });

  for (const warning of result.warnings) warn(warning);
  if (result.labels.some(({ tooSmall, originals }) => tooSmall && sum(originals) === 0))
    warn('Add --keep-small to export them all the same.');
  for (const advice of result.advice) warn(advice);
  if (result.refusal) process.exitCode = 1;
  const ending =
    result.refusal ?? `${options.dryRun ? 'Would export' : 'Exported'} ${amountOf(result)} to ${out}.`;
  const training = settings.trainer && 'usage' in result ? `\n\n${result.usage}` : '';
  const score = 'classifier' in result && result.classifier && classifierScore(result.classifier);
  const proof = score ? `\n\n${score.title}.\n${table(score.table)}` : '';
  await print(command, result, `${describe(result, settings.split !== null)}\n${ending}${training}${proof}`);
}

export function exportCommands(program: Command): void {
  program
    .command('export <project> <out>')
    .description('write a training set, with a manifest and a dataset card')
    .addOption(
      new Option('--goal <name>', 'start from the settings that suit this')
        .choices(goalIds)
        .conflicts('preset'),
    )
    .addOption(new Option('--format <name>', 'imagefolder unless given').choices(formatIds))
    .addOption(
      new Option('--trainer <name>', 'a LoRA set with the config of this trainer').choices(trainerIds),
    )
    .option('--classifier', 'also write a ready ONNX classifier, and score it on the test split')
    .option('--dry-run', 'show the counts and write nothing')
    .option('--preset <name>', 'start from these saved settings')
    .option('--save-preset <name>', 'save the settings with the project')
    .optionsGroup('Faces:')
    .option('--label <names...>', 'export only these labels')
    .option('--confirmed-only', 'leave out suggested faces')
    .option('--unsure', 'include the faces that tidy is unsure of')
    .option('--unlabelled', 'include faces without a label, as one more class')
    .option('--without <flaws>', `leave out faces with these flaws: ${flaws.join(',')}`, flawList)
    .option('--min-faces <n>', 'leave out labels with fewer faces', numberIn(exportRanges.minFaces))
    .optionsGroup('Crops:')
    .addOption(new Option('--framing <part>', 'face unless given').choices(framingChoices))
    .option('--size <px>', 'the longer side', numberIn(exportRanges.size))
    .addOption(
      new Option('--resolution <px>', "each crop at its source's size, up to the area of this square")
        .argParser(numberIn(exportRanges.resolution))
        .conflicts('size'),
    )
    .option('--margin <fraction>', 'added on every side of the box', numberIn(exportRanges.margin))
    .option('--lift <fraction>', 'move the crop towards the hair', numberIn(exportRanges.lift))
    .option('--level', 'turn each crop so that the eyes are level')
    .option('--no-level', 'plain crops')
    .option('--square', 'square crops')
    .option('--no-square', 'keep the proportions of the box')
    .addOption(
      new Option('--padding <kind>', 'avoid keeps crops inside the picture; the others fill').choices(
        paddingChoices,
      ),
    )
    .addOption(new Option('--encoding <kind>', 'jpeg unless given').choices(['jpeg', 'png']))
    .addOption(new Option('--png', 'short for --encoding png').conflicts('encoding'))
    .option('--quality <n>', 'of JPEG files', numberIn(exportRanges.quality))
    .optionsGroup('Split and balance:')
    .option('--split <train/val/test>', 'percentages, such as 80/10/10', orWords(shares, 'none'))
    .addOption(
      new Option('--split-by <unit>', 'identity keeps each label in one split').choices(['face', 'identity']),
    )
    .addOption(new Option('--given-splits', 'keep the splits that a dataset came with (the default)'))
    .option('--no-given-splits', 'deal those pictures like any others')
    .option('--keep-small', 'imagefolder: keep labels that are too small for every split')
    .option(
      '--balance <n|max|none>',
      'raise each label by copies, in the training split',
      orWords(numberIn(exportRanges.balance), 'max', 'none'),
    )
    .option(
      '--cap <n|none>',
      'trim each label to its best faces, in the training split',
      orWords(numberIn(exportRanges.cap), 'none'),
    )
    .option('--augment', 'make copies differ by flip, rotation, brightness and contrast')
    .option('--seed <n>', 'another seed deals the splits afresh', numberIn(exportRanges.seed))
    .optionsGroup('For one format:')
    .option('--caption <text>', 'kohya, huggingface: {label} is the label, {tags} what varies', caption)
    .option('--one-class', 'coco, yolo, voc: box every real face, as the class "face"')
    .option('--no-one-class', 'coco, yolo, voc: a class for each label')
    .option('--triplets <n>', 'facenet: how many to draw', numberIn(exportRanges.triplets))
    .action(run);
}
