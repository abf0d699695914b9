import type { Command } from 'commander';
import { counted } from '../../../../shared/text.ts';
import { reasonInfo, rejections, type TidyReport } from '../../../../shared/tidy.ts';
import { print, table } from '../../output.ts';
import { withProject } from '../../run.ts';

const loadTidy = () => import('../../../curate/tidy/tidy.ts');

function describe({ rejected, relabelled, labelled, unsure }: TidyReport, dryRun: boolean): string {
  const changes = [
    ...rejections.map((reason) => [
      `Rejected: ${reasonInfo[reason].title.toLowerCase()}`,
      rejected[reason] ?? 0,
    ]),
    ['Relabelled', relabelled],
    ['Labelled', labelled],
  ].filter(([, count]) => count !== 0);
  const lines = [changes.length > 0 ? table(changes) : 'Nothing to change.'];
  if (unsure > 0)
    lines.push(`Unsure of ${counted(unsure, 'face')}, which exports leave out. "faceset unsure" lists them.`);
  if (dryRun) lines.push('This was a dry run: nothing was changed.');
  else if (changes.length > 0) lines.push('"faceset undo" takes it all back.');
  return lines.join('\n');
}

async function run(folder: string, { dryRun }: { dryRun: boolean }, command: Command): Promise<void> {
  const { tidy } = await loadTidy();
  const report = await withProject(folder, (workspace, control) => tidy(workspace, { dryRun }, control));
  await print(command, report, describe(report, dryRun));
}

export function tidyCommands(program: Command): void {
  program
    .command('tidy <project>')
    .description('reject strangers, copies and unusable faces, and put labels right, as one undo step')
    .option('--dry-run', 'only say what would change', false)
    .action(run);
}
