import { Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { defaultVideoOptions, layouts, videoLimits, type AddOptions } from '../../../shared/adding.ts';
import { counted } from '../../../shared/text.ts';
import { UserError } from '../../base/errors.ts';
import type { ImportResult } from '../../intake/result.ts';
import { print, warn } from '../output.ts';
import { numberBetween, wholeNumber } from '../parse.ts';
import { readingProject, withProject } from '../run.ts';

function requireAny(paths: string[]): void {
  if (!paths.some((path) => existsSync(path)))
    throw new UserError(`${paths.join(', ')}: no such file or folder`);
}

function describe({
  added,
  faces,
  faceless,
  duplicates,
  restored,
  skipped,
  failed,
  notes,
}: ImportResult): string {
  return [
    `Added ${counted(added, 'picture')} with ${counted(faces, 'face')}; ` +
      `${faceless} with no face, ${duplicates} already there, ${failed.length} failed.`,
    ...(restored > 0 ? [`Restored ${counted(restored, 'missing original')}.`] : []),
    ...(skipped > 0
      ? [`Passed over ${counted(skipped, 'caption or other side file', 'captions and other side files')}.`]
      : []),
    ...notes,
  ].join('\n');
}

async function add(folder: string, paths: string[], options: AddOptions, command: Command): Promise<void> {
  requireAny(paths);
  const { addPaths } = await import('../../intake/add-paths.ts');
  const result = await withProject(folder, (workspace, control) =>
    addPaths(workspace, paths, options, control),
  );
  for (const source of result.truncated)
    warn(`${source}: the file ends early, and was used as far as it decodes`);
  for (const { source, reason } of result.failed) warn(`${source}: ${reason}`);
  await print(command, result, describe(result));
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
    .option('--encoding <name>', 'the code page of text that is not Unicode, such as windows-1252')
    .addOption(new Option('--layout <layout>', 'what folders stand for').choices(layouts).default('auto'))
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
    .command('relink <project> [folders...]')
    .description('list missing originals, or look for them in these folders')
    .action(relinkOriginals);
}
