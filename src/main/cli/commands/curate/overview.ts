import type { Command } from 'commander';
import { fileNameOf } from '../../../../shared/text.ts';
import { labelNames } from '../../../project/labels.ts';
import { print } from '../../output.ts';
import { readingProject } from '../../run.ts';

async function show(folder: string, _: unknown, command: Command): Promise<void> {
  const { overview } = await import('../../../curate/overview.ts');
  await readingProject(folder, async (workspace, control) => {
    const [{ labels }, names] = [await overview(workspace, control), labelNames(workspace.project)];
    const { target } = workspace.project.settings;
    for (const { id, clean, unsure, untidied, bestFaceIds, gaps, episodes, isMixed } of labels) {
      const label = names.get(id)!;
      const seen = episodes.map(({ video, faces }) => `${fileNameOf(video)} (${faces})`).join(', ');
      const remarks = [
        untidied > 0 && `${untidied} not tidied`,
        unsure > 0 && `${unsure} unsure`,
        isMixed && 'may be two people',
        ...gaps,
        clean < target && seen && `seen in ${seen}; "faceset look-closer" reads those shots again`,
      ];
      const text = [label, `${clean} of ${target}`, remarks.filter(Boolean).join('; ')].join('\t').trim();
      await print(
        command,
        { label, faces: clean, target, unsure, untidied, best: bestFaceIds, gaps, episodes, isMixed },
        text,
      );
    }
  });
}

export function overviewCommand(program: Command): void {
  program
    .command('overview <project>')
    .description('for each name: its faces against the target, what it lacks, and where it was seen')
    .action(show);
}
