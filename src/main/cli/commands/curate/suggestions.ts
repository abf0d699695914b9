import type { Command } from 'commander';
import { counted } from '../../../../shared/text.ts';
import { acceptSuggestions, refuseSuggestions } from '../../../project/faces/decisions.ts';
import { markSuggestions } from '../../../project/faces/judgements.ts';
import { getFace } from '../../../project/faces/read.ts';
import { labelNames } from '../../../project/labels.ts';
import { warn } from '../../output.ts';
import { idList, numberBetween, wholeNumber } from '../../parse.ts';
import { readingProject, withProject } from '../../run.ts';
import { printFaces } from './print-faces.ts';

interface SuggestOptions {
  accept?: number;
  mark?: boolean;
  refuse?: number[];
}

async function suggest(
  folder: string,
  { accept, mark, refuse }: SuggestOptions,
  command: Command,
): Promise<void> {
  const { suggestLabels } = await import('../../../curate/labels/suggest.ts');
  const edits = accept !== undefined || mark || refuse;
  await (edits ? withProject : readingProject)(folder, async (workspace, control) => {
    const { project } = workspace;
    const refused = new Set(refuse?.map((id) => getFace(project, id).id));
    const suggestions = await suggestLabels(project, control);
    const named = suggestions.filter(({ labelId }) => labelId !== null);
    const kept = named.filter(({ id }) => !refused.has(id));
    if (refuse) {
      const count = refuseSuggestions(
        project,
        named.filter(({ id }) => refused.has(id)),
      );
      warn(`Refused ${counted(count, 'suggestion')}.`);
    }
    if (accept !== undefined) {
      const count = acceptSuggestions(
        project,
        kept.filter(({ confidence }) => confidence >= accept),
        { together: true },
      );
      warn(`Accepted ${counted(count, 'suggestion')}.`);
    }
    if (mark) warn(`Marked ${counted(markSuggestions(project, kept), 'face')} as suggested.`);
    const names = labelNames(project);
    await printFaces(
      command,
      project,
      suggestions.map(({ id, labelId, confidence }) => ({
        id,
        label: names.get(labelId ?? 0) ?? null,
        confidence,
      })),
    );
  });
}

async function similar(
  folder: string,
  ids: number[],
  { limit }: { limit: number },
  command: Command,
): Promise<void> {
  const { similarFaces } = await import('../../../curate/similar.ts');
  await readingProject(folder, async ({ project }) => {
    for (const id of ids) getFace(project, id);
    const found = await similarFaces(project, ids, limit);
    await printFaces(
      command,
      project,
      found.map(({ id, similarity }) => ({ id, similarity })),
    );
  });
}

export function suggestionCommands(program: Command): void {
  program
    .command('suggest <project>')
    .description('suggest a label for each unlabelled face, surest first')
    .option('--accept <confidence>', 'confirm those at or above this, from 0 to 1', numberBetween(0, 1))
    .option('--mark', 'give the others their label as "suggested", to review in the grid')
    .option('--refuse <faces...>', 'never offer these faces their present suggestion again', idList)
    .action(suggest);
  program
    .command('similar <project>')
    .description('list the faces that look most like these')
    .argument('<faces...>', 'ids from "faceset faces"', idList)
    .option('--limit <n>', 'how many', wholeNumber(1), 20)
    .action(similar);
}
