import { Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import {
  defaultVideoOptions,
  layouts,
  maxLevel,
  noteOf,
  videoLimits,
  type AddOptions,
  type Understood,
} from '../../../shared/adding.ts';
import { counted } from '../../../shared/text.ts';
import { UserError } from '../../base/errors.ts';
import type { ImportResult } from '../../intake/result.ts';
import type { TakeBackOptions } from '../../intake/take-back.ts';
import { print, warn } from '../output.ts';
import { numberBetween, wholeNumber } from '../parse.ts';
import { readingProject, withProject } from '../run.ts';

const labelsShown = 10;

const oneMore = (name: string, earlier: string[] = []): string[] => [...earlier, name];

function requireAny(paths: string[]): void {
  if (!paths.some((path) => existsSync(path)))
    throw new UserError(`${paths.join(', ')}: no such file or folder`);
}

function describeLabels({ labels, labelCount }: Understood): string[] {
  const shown = Object.entries(labels)
    .sort(([, a], [, b]) => b - a)
    .slice(0, labelsShown);
  const rest = labelCount > shown.length ? ` and ${counted(labelCount - shown.length, 'other')}` : '';
  return labelCount === 0
    ? []
    : [`Files for each label: ${shown.map(([label, count]) => `${label} (${count})`).join(', ')}${rest}.`];
}

function describe(result: ImportResult, dryRun: boolean): string {
  const { added, faces, faceless, duplicates, restored, corrected, skipped, failed, notes, understood } =
    result;
  return [
    dryRun
      ? `Found ${counted(understood.pictures, 'picture')} and ${counted(understood.videos, 'video')}. Nothing was added.`
      : `Added ${counted(added, 'picture')} with ${counted(faces, 'face')}; ` +
        `${faceless} with no face, ${duplicates} already there, ${failed.length} failed.`,
    ...(restored > 0 ? [`Restored ${counted(restored, 'missing original')}.`] : []),
    ...(corrected > 0 ? [`Corrected the labels or boxes of ${counted(corrected, 'picture')}.`] : []),
    ...(skipped > 0 ? [`Passed over ${counted(skipped, 'side file')}.`] : []),
    ...describeLabels(understood),
    ...notes,
    ...(dryRun && understood.labelCount > 0
      ? ['A folder whose faces turn out to be many people will give no label.']
      : []),
    ...(added > 0 && result.importNumber !== null
      ? [`This was import ${result.importNumber}. "faceset take-back" removes its pictures again.`]
      : []),
  ].join('\n');
}

async function add(
  folder: string,
  paths: string[],
  { dryRun = false, ...options }: AddOptions & { dryRun?: boolean },
  command: Command,
): Promise<void> {
  requireAny(paths);
  // A layout that is asked for corrects earlier labels, which the default does not.
  if (command.getOptionValueSource('layout') === 'default') delete options.layout;
  const { addPaths, previewPaths } = await import('../../intake/add-paths.ts');
  const result = dryRun
    ? await readingProject(folder, (workspace, control) => previewPaths(workspace, paths, options, control))
    : await withProject(folder, (workspace, control) => addPaths(workspace, paths, options, control));
  for (const source of result.truncated)
    warn(`${source}: the file ends early, and was used as far as it decodes`);
  for (const { source, reason } of result.failed) warn(`${source}: ${reason}`);
  await print(command, result, describe(result, dryRun));
}

async function takeBack(
  folder: string,
  number: number | undefined,
  options: TakeBackOptions,
  command: Command,
): Promise<void> {
  const { takeBackImport } = await import('../../intake/take-back.ts');
  const result = await (options.dryRun ? readingProject : withProject)(folder, ({ project }) =>
    takeBackImport(project, { ...options, number }),
  );
  const { importNumber, pictures, faces, labels, failures, kept, example, stopped } = result;
  const text = [
    ...(stopped ? [`${options.dryRun ? 'Would give' : 'Gave'} up the files that were still waiting.`] : []),
    importNumber === null
      ? `There is no ${stopped ? 'picture' : 'import'} to take back.`
      : `${options.dryRun ? 'Would take' : 'Took'} back import ${importNumber}: ${counted(pictures, 'picture')} with ${counted(faces, 'face')}${example ? `, such as ${example}` : ''}.`,
    ...(labels.length > 0
      ? [`Among the faces: ${labels.map(({ name, faces }) => `${name} (${faces})`).join(', ')}.`]
      : []),
    ...(failures > 0
      ? [`With it ${failures === 1 ? 'goes' : 'go'} ${counted(failures, 'entry', 'entries')} under Failed.`]
      : []),
    ...(kept > 0
      ? [
          `${counted(kept, 'picture stays', 'pictures stay')}, since a person has worked on ${kept === 1 ? 'it' : 'them'}. --all removes those too.`,
        ]
      : []),
  ];
  await print(command, result, text.join('\n'));
}

async function showImports(folder: string, _: unknown, command: Command): Promise<void> {
  const { listImports } = await import('../../intake/imports.ts');
  const imports = await readingProject(folder, async ({ project }) => listImports(project));
  const text = imports.flatMap(({ number, state, sources, example, pictures, faces, failed, findings }) => [
    `Import ${number}${state === 'finished' ? '' : ` (${state})`}: ${sources.join(', ') || (example ?? 'nothing')}`,
    `  ${counted(pictures, 'picture')} with ${counted(faces, 'face')}; ${failed} failed.`,
    ...findings.map((finding) => `  ${noteOf(finding)}`),
  ]);
  await print(command, { imports }, text.join('\n') || 'Nothing has been imported.');
}

async function relinkOriginals(folder: string, paths: string[], _: unknown, command: Command): Promise<void> {
  if (paths.length > 0) requireAny(paths);
  const { missingOriginals, relink } = await import('../../intake/relink.ts');
  const { relinked, missing } =
    paths.length > 0
      ? await withProject(folder, (workspace, control) => relink(workspace, paths, control))
      : await readingProject(folder, async ({ project }) => ({
          relinked: 0,
          missing: (await missingOriginals(project)).map(({ source }) => source),
        }));
  const text = [
    ...(paths.length > 0 ? [`Relinked ${counted(relinked, 'original')}.`] : []),
    missing.length === 0
      ? 'No original is missing.'
      : `${counted(missing.length, 'original is', 'originals are')} missing:`,
    ...missing,
  ];
  await print(command, { relinked, missing }, text.join('\n'));
}

export function addCommands(program: Command): void {
  const { fps, perTrack } = videoLimits;
  program
    .command('add <project> <paths...>')
    .description("import pictures, folders, archives, videos and datasets; a folder's name is the label")
    .addOption(new Option('--label <name>', 'one label for everything').conflicts('labels'))
    .option('--no-labels', 'bring everything in unlabelled')
    .addOption(
      new Option('--labels-file <csv>', 'a table of file names and labels').conflicts(['label', 'labels']),
    )
    .option('--label-column <heading>', 'the heading or number of the column that holds the labels')
    .option('--encoding <name>', 'the code page of text that is not Unicode, such as windows-1252')
    .addOption(new Option('--layout <layout>', 'what folders stand for').choices(layouts).default('auto'))
    .option(
      '--level <n>',
      'which folders name the labels: 1 for those in the added one, 0 for itself',
      wholeNumber(0, maxLevel),
    )
    .option('--apart <name>', 'this name means someone else in each place; can be repeated', oneMore)
    .option('--together <name>', 'this name means one person in all places; can be repeated', oneMore)
    .option(
      '--keep-name <name>',
      'this folder is a name, though it shows many people; can be repeated',
      oneMore,
    )
    .addOption(
      new Option(
        '--reference',
        "these say who each name is, by their folder's or their own name, and are not exported",
      ).conflicts(['labels', 'labelsFile']),
    )
    .option('--dry-run', 'say how everything would be read, and add nothing')
    .option('--link', 'leave originals where they are instead of copying them')
    .option(
      '--fps <n>',
      'video: frames to look at per second',
      numberBetween(fps.min, fps.max),
      defaultVideoOptions.fps,
    )
    .addOption(new Option('--scenes', 'video: look at the first frame of each shot instead').conflicts('fps'))
    .option(
      '--per-track <n>',
      'video: frames to keep of each track',
      wholeNumber(perTrack.min, perTrack.max),
      defaultVideoOptions.perTrack,
    )
    .action(add);
  program
    .command('imports <project>')
    .description('list the imports, with their sources and how each was read')
    .action(showImports);
  program
    .command('take-back <project>')
    .description('remove the pictures that the last import added')
    .argument('[number]', 'an earlier import instead', wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .option('--all', 'also those that a person has worked on')
    .option('--dry-run', 'only say what would go')
    .action(takeBack);
  program
    .command('relink <project> [folders...]')
    .description('list missing originals, or look for them in these folders')
    .action(relinkOriginals);
}
