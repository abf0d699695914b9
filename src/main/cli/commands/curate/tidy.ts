import { Option, type Command } from 'commander';
import { counted } from '../../../../shared/text.ts';
import { reasonInfo, rejections, type TidyReport } from '../../../../shared/tidy.ts';
import { UserError } from '../../../base/errors.ts';
import { getFace } from '../../../project/faces/read.ts';
import { getLabel, labelNames } from '../../../project/labels.ts';
import { print, table, warn } from '../../output.ts';
import { idList, wholeNumber } from '../../parse.ts';
import { readingProject, withProject } from '../../run.ts';
import { printFaces } from './print-faces.ts';

const loadTidy = () => import('../../../curate/tidy/tidy.ts');
const loadLists = () => import('../../../curate/tidy/lists.ts');

function describe(
  { rejected, relabelled, labelled, unsure, wholePictures }: TidyReport,
  dryRun: boolean,
): string {
  const changes = [
    ...rejections.map((reason) => [
      `Rejected: ${reasonInfo[reason].title.toLowerCase()}`,
      rejected[reason] ?? 0,
    ]),
    ['Relabelled', relabelled],
    ['Labelled', labelled],
  ].filter(([, count]) => count !== 0);
  const lines = [changes.length > 0 ? table(changes) : 'Nothing to change.'];
  if (wholePictures)
    lines.push(
      `Took ${counted(wholePictures, 'small picture')} in which no face was found for a face as a whole.`,
    );
  if (unsure > 0)
    lines.push(`Unsure of ${counted(unsure, 'face')}, which exports leave out. "faceset unsure" lists them.`);
  if (dryRun) lines.push('This was a dry run: nothing was changed.');
  else if (changes.length > 0)
    lines.push('--list gives each change with its reason, and "faceset undo" takes it all back.');
  return lines.join('\n');
}

async function list(folder: string, command: Command): Promise<void> {
  const { listChanges } = await loadLists();
  await readingProject(folder, async ({ project }) => {
    const names = labelNames(project);
    const lines = listChanges(project).flatMap(({ reason, faces }) =>
      faces.map(({ id, formerLabelId }) => {
        const { labelId, state } = getFace(project, id);
        const label = state === 'rejected' ? null : (names.get(labelId ?? 0) ?? null);
        return { id, reason, was: names.get(formerLabelId ?? 0) ?? null, label };
      }),
    );
    await printFaces(command, project, lines);
  });
}

async function run(
  folder: string,
  options: { dryRun: boolean; list?: boolean },
  command: Command,
): Promise<void> {
  if (options.list) return list(folder, command);
  const { tidy } = await loadTidy();
  const report = await withProject(folder, async (workspace, control) => {
    const report = await tidy(workspace, options, control);
    for (const { labelId, faceIds } of report.mixed ?? [])
      warn(
        `"${getLabel(workspace.project, labelId).name}" seems to hold two people: ${counted(faceIds.length, 'face')} ` +
          'may be someone else. "faceset clean-up two-people" lists them.',
      );
    return report;
  });
  await print(command, report, describe(report, options.dryRun));
}

async function unsure(
  folder: string,
  { yes = [], no = [], limit }: { yes?: number[]; no?: number[]; limit?: number },
  command: Command,
): Promise<void> {
  const { queuedQuestions } = await loadLists();
  const isAnswering = yes.length + no.length > 0;
  await (isAnswering ? withProject : readingProject)(folder, async (workspace, control) => {
    const { project } = workspace;
    if (isAnswering) {
      const asked = new Map(queuedQuestions(project).map(({ id, labelId }) => [id, labelId]));
      const answers = [...new Set([...yes, ...no])].map((id) => {
        const labelId = asked.get(id);
        if (labelId === undefined) throw new UserError(`Tidy has no question about face ${id}.`);
        if (yes.includes(id) && no.includes(id)) throw new UserError(`Face ${id} has both answers.`);
        return { id, labelId, yes: yes.includes(id) };
      });
      const { answerQuestions } = await import('../../../curate/tidy/answers.ts');
      const { answered, settled } = await answerQuestions(project, answers, control);
      warn(`Recorded ${counted(answered, 'answer')}, which settled ${counted(settled, 'other face')}.`);
    }
    const names = labelNames(project);
    const lines = queuedQuestions(project, limit).map(({ id, labelId, chance }) => ({
      id,
      label: names.get(labelId)!,
      chance,
    }));
    await printFaces(command, project, lines);
  });
}

export function tidyCommands(program: Command): void {
  program
    .command('tidy <project>')
    .description('reject strangers, copies and unusable faces, and put labels right, as one undo step')
    .option('--dry-run', 'only say what would change', false)
    .addOption(new Option('--list', 'only list what tidy has changed, and why').conflicts('dryRun'))
    .action(run);
  program
    .command('unsure <project>')
    .description('list the faces that tidy is unsure of, most useful first, or answer for some')
    .option('--yes <faces...>', 'these show the label that they are listed with', idList)
    .option('--no <faces...>', 'these do not', idList)
    .option('--limit <n>', 'how many to list', wholeNumber(1))
    .action(unsure);
}
