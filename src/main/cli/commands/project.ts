import { Option, type Command } from 'commander';
import { resolve } from 'node:path';
import { projectKinds, type ProjectKind } from '../../../shared/project.ts';
import { ranges } from '../../../shared/ranges.ts';
import { counted } from '../../../shared/text.ts';
import { placeWarning } from '../../base/project-place.ts';
import { readEmbeddings } from '../../project/embeddings.ts';
import { allFaces } from '../../project/faces/read.ts';
import { listFailures } from '../../project/failures.ts';
import { labelNames } from '../../project/labels.ts';
import { getPicture } from '../../project/pictures.ts';
import { summarise } from '../../project/summary.ts';
import { unfinishedImport } from '../../project/unfinished-import.ts';
import { detectorSettingsOf, withDetectorOptions, type DetectorOptions } from '../detector-options.ts';
import { print, table, warn } from '../output.ts';
import { numberIn } from '../parse.ts';
import { readingProject, withProject } from '../run.ts';

interface SettingOptions extends DetectorOptions {
  embedder?: string;
  target?: number;
}

function withSettingOptions(command: Command): Command {
  return withDetectorOptions(command)
    .option('--embedder <id>', 'the embedder; see "faceset models list"')
    .option('--target <n>', 'faces wanted per label', numberIn(ranges.target));
}

async function configure(folder: string, options: SettingOptions, command: Command): Promise<void> {
  const { catchUp } = await import('../../maintain/catch-up.ts');
  const settings = await withProject(folder, async (workspace, control) => {
    const { project } = workspace;
    project.configure({ detector: options.detector, embedder: options.embedder, target: options.target });
    project.configure({
      detectorSettings: { ...project.settings.detectorSettings, ...detectorSettingsOf(options) },
    });
    await catchUp(workspace, control);
    return project.settings;
  });
  const rows = Object.entries({ ...settings, detectorSettings: JSON.stringify(settings.detectorSettings) });
  await print(command, settings, table(rows.map(([name, value]) => [name, value ?? 'none'])));
}

async function init(
  folder: string,
  options: SettingOptions & { kind: ProjectKind },
  command: Command,
): Promise<void> {
  const { createProject } = await import('../../project/open.ts');
  const { detector, embedder, target, kind } = options;
  const settings = createProject(folder, kind, {
    detector,
    embedder,
    target,
    detectorSettings: detectorSettingsOf(options),
  });
  const risk = placeWarning(folder);
  if (risk) warn(risk);
  await print(command, { project: resolve(folder), ...settings }, `Created ${resolve(folder)}`);
}

async function status(folder: string, _: unknown, command: Command): Promise<void> {
  const { needingAttention } = await import('../../intake/attention.ts');
  const { summary, failed, unfinished, moved, truncated } = await readingProject(
    folder,
    async ({ project }) => ({
      ...project.db.transaction(() => ({
        summary: summarise(project),
        failed: listFailures(project),
        unfinished: unfinishedImport(project),
      })),
      ...(await needingAttention(project)),
    }),
  );
  const { counts, settings } = summary;
  const labels = summary.labels.map(({ name, clean }): [string, number] => [name, clean]);
  const { unsure } = summary.tidy;
  const text = [
    `${counted(counts.pictures, 'picture')}, ${counted(counts.faces, 'face')}`,
    `${counts.confirmed} confirmed, ${counts.suggested} suggested, ${counts.unlabelled} unlabelled, ${counts.rejected} rejected`,
    `${counted(counts.faceless, 'picture')} with no face found`,
    ...(counts.references > 0
      ? [`${counted(counts.references, 'face')} in references, which are not exported`]
      : []),
    ...(unsure > 0 ? [`${counted(unsure, 'face')} unsure, and not counted below; see "faceset unsure"`] : []),
    ...(unfinished ? [unfinished.warning] : []),
    ...(truncated.count > 0 ? [`${counted(truncated.count, 'picture')} cut short`] : []),
    ...(moved.count > 0 ? [`${counted(moved.count, 'linked original')} missing; see "faceset relink"`] : []),
    ...(labels.length > 0 ? ['', table(labels)] : []),
    ...(failed.length > 0
      ? ['', 'Failed:', ...failed.map(({ source, reason }) => `${source}: ${reason}`)]
      : []),
  ];
  await print(
    command,
    {
      ...counts,
      unsure,
      labels: Object.fromEntries(labels),
      failed,
      moved,
      truncated,
      interruptedImport: unfinished,
      ...settings,
    },
    text.join('\n'),
  );
}

async function faces(folder: string, options: { embeddings?: boolean }, command: Command): Promise<void> {
  await readingProject(folder, async ({ project }, { signal }) => {
    const names = labelNames(project);
    const model = project.settings.embedder;
    for (const { labelId, groupId, pictureId, thumbnailKey, isHemmedIn, ...face } of allFaces(project)) {
      signal.throwIfAborted();
      const label = names.get(labelId ?? 0) ?? null;
      const vector = options.embeddings && readEmbeddings(project, model, [face.id]).data;
      const embedding = vector ? { embedding: vector.length > 0 ? [...vector] : null, model } : {};
      const box = Object.values(face.box).map(Math.round).join(',');
      const text = [face.id, label ?? '-', face.state, box, face.source].join('\t');
      const { truncated, page, licence, author, video, sequence, time } = getPicture(project, pictureId);
      const picture = { picture: pictureId, truncated, page, licence, author, video, sequence, time };
      await print(command, { ...face, label, group: groupId, ...picture, ...embedding }, text);
    }
  });
}

export function projectCommands(program: Command): void {
  const kind = new Option('--kind <kind>', 'what the pictures show')
    .choices(projectKinds)
    .makeOptionMandatory();
  withSettingOptions(
    program.command('init <project>').description('create a project').addOption(kind),
  ).action(init);
  withSettingOptions(program.command('configure <project>'))
    .description('show or change the models and target, and redo the work that this implies')
    .action(configure);
  program
    .command('status <project>')
    .description('count pictures, faces and labels, and list failed files')
    .action(status);
  program
    .command('faces <project>')
    .description('list every face')
    .option('--embeddings', 'include vectors in the JSON')
    .action(faces);
}
