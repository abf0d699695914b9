import { Option, type Command } from 'commander';
import { flaws, flawsFor, type Flaw } from '../../../../shared/flaws.ts';
import { counted } from '../../../../shared/text.ts';
import { relabelFaces, vouchForFaces, rejectFaces } from '../../../project/faces/decisions.ts';
import { getFace } from '../../../project/faces/read.ts';
import { labelNamed, labelNames } from '../../../project/labels.ts';
import { print, warn } from '../../output.ts';
import { idList } from '../../parse.ts';
import { readingProject, withProject } from '../../run.ts';
import { printFaces } from './print-faces.ts';

interface Actions {
  reject?: boolean;
  relabel?: boolean;
  merge?: boolean;
}

const loadCheck = () => import('../../../curate/labels/check.ts');
const loadMend = () => import('../../../curate/labels/mend.ts');

async function mislabelled(folder: string, { reject, relabel }: Actions, command: Command): Promise<void> {
  const { checkLabels } = await loadCheck();
  await (reject || relabel ? withProject : readingProject)(folder, async (workspace, control) => {
    const { project } = workspace;
    const faces = (await checkLabels(workspace.project, control)).mislabelled;
    if (relabel) warn(`Relabelled ${counted(relabelFaces(project, faces), 'face')}.`);
    if (reject)
      warn(
        `Rejected ${counted(
          rejectFaces(
            project,
            faces.map(({ id }) => id),
          ),
          'face',
        )}.`,
      );
    const names = labelNames(project);
    const lines = faces.map(({ id, labelId, betterLabelId, doubt }) => {
      return { id, label: names.get(labelId)!, looksLike: names.get(betterLabelId ?? 0) ?? null, doubt };
    });
    await printFaces(command, project, lines);
  });
}

async function twoPeople(folder: string, _: unknown, command: Command): Promise<void> {
  const { checkLabels } = await loadCheck();
  await readingProject(folder, async ({ project }, control) => {
    const [{ mixed }, names] = [await checkLabels(project, control), labelNames(project)];
    const lines = mixed.flatMap(({ labelId, faceIds }) =>
      faceIds.map((id) => ({ id, label: names.get(labelId)! })),
    );
    await printFaces(command, project, lines);
  });
}

async function keepLabels(folder: string, ids: number[], _: unknown, command: Command): Promise<void> {
  const changed = await withProject(folder, ({ project }) =>
    vouchForFaces(
      project,
      ids.map((id) => getFace(project, id).id),
    ),
  );
  await print(command, { changed }, `Kept the label of ${counted(changed, 'face')}.`);
}

async function duplicates(folder: string, { reject }: Actions, command: Command): Promise<void> {
  const { listDuplicates, rejectCopies } = await import('../../../curate/links/list.ts');
  await withProject(folder, async (workspace, control) => {
    const sets = await listDuplicates(workspace, control);
    const pictureIds = sets.map((set) => set.map(({ pictureId }) => pictureId));
    if (reject) warn(`Rejected ${counted(rejectCopies(workspace.project, pictureIds), 'face')}.`);
    for (const [keep, ...copies] of sets) {
      const text = [`keep\t${keep!.source}`, ...copies.map(({ source }) => `  copy\t${source}`)];
      await print(command, { keep, copies }, text.join('\n'));
    }
  });
}

async function lowQuality(
  folder: string,
  options: Actions & { flaw?: Flaw[] },
  command: Command,
): Promise<void> {
  const { facesWithFlaw, measureFor } = await import('../../../curate/quality/flawed.ts');
  await withProject(folder, async (workspace, control) => {
    const { project } = workspace;
    const wanted = options.flaw ?? flawsFor(project.settings.kind);
    await measureFor(workspace, wanted, control);
    const faces = wanted.flatMap((flaw) =>
      facesWithFlaw(project, flaw).map(({ id, value }) => ({ id, flaw, value })),
    );
    const ids = [...new Set(faces.map(({ id }) => id))];
    if (options.reject) warn(`Rejected ${counted(rejectFaces(project, ids), 'face')}.`);
    await printFaces(command, project, faces);
  });
}

async function lookAlikes(folder: string, { merge }: Actions, command: Command): Promise<void> {
  const [{ checkLabels }, { mergeLookAlikes }] = await Promise.all([loadCheck(), loadMend()]);
  await (merge ? withProject : readingProject)(folder, async (workspace, control) => {
    const pairs = (await checkLabels(workspace.project, control)).lookAlikes;
    const names = labelNames(workspace.project);
    if (merge) warn(`Merged ${counted(mergeLookAlikes(workspace.project, pairs), 'pair')} of labels.`);
    for (const { fromId, intoId, likeness } of pairs) {
      const [from, into] = [names.get(fromId), names.get(intoId)];
      await print(command, { from, into, likeness }, [from, into, likeness.toFixed(2)].join('\t'));
    }
  });
}

async function keepApart(
  folder: string,
  first: string,
  second: string,
  _: unknown,
  command: Command,
): Promise<void> {
  const { keepLabelsApart } = await loadMend();
  await withProject(folder, ({ project }) =>
    keepLabelsApart(project, {
      fromId: labelNamed(project, first).id,
      intoId: labelNamed(project, second).id,
    }),
  );
  await print(command, { done: true }, 'Done.');
}

export function cleanUpCommands(cleanUp: Command): void {
  cleanUp
    .command('mislabelled <project>')
    .description('faces that do not look like their label')
    .addOption(
      new Option('--relabel', 'move each to the label that it looks like, or to none').conflicts('reject'),
    )
    .option('--reject', 'reject them all')
    .action(mislabelled);
  cleanUp
    .command('keep-label <project>')
    .description("confirm faces' labels and take them off the mislabelled list")
    .argument('<faces...>', 'their ids', idList)
    .action(keepLabels);
  cleanUp
    .command('duplicates <project>')
    .description('resized, recompressed, mirrored or slightly cropped copies of one picture')
    .option('--reject', 'keep the best copy of each and reject the faces of the rest')
    .action(duplicates);
  cleanUp
    .command('low-quality <project>')
    .description('faces that are blurred, tiny, badly lit, cut off or have their eyes closed')
    .addOption(new Option('--flaw <flaws...>', 'only these').choices(flaws))
    .option('--reject', 'reject them all')
    .action(lowQuality);
  cleanUp
    .command('look-alikes <project>')
    .description('pairs of labels that look like one person')
    .option('--merge', 'merge each pair into its larger label')
    .action(lookAlikes);
  cleanUp
    .command('two-people <project>')
    .description('in labels that seem to hold two people, the faces of the second')
    .action(twoPeople);
  cleanUp
    .command('keep-apart <project> <label> <other>')
    .description('say that two labels are different people')
    .action(keepApart);
}
