import type { Command } from 'commander';
import { counted } from '../../../shared/text.ts';
import { print, warn } from '../output.ts';
import { withProject } from '../run.ts';

async function lookCloserAt(folder: string, label: string, _: unknown, command: Command): Promise<void> {
  const { lookCloser } = await import('../../intake/videos/look-closer.ts');
  const { labelNamed } = await import('../../project/labels.ts');
  const result = await withProject(folder, (workspace, control) =>
    lookCloser(workspace, { labelId: labelNamed(workspace.project, label).id }, control),
  );
  for (const { source, reason } of result.failed) warn(`${source}: ${reason}`);
  const { tracks, added } = result;
  const outcome =
    added > 0 ? `added ${counted(added, 'face')}. Run "faceset tidy" next` : 'found no new look';
  await print(command, result, `Read ${counted(tracks, 'track')} of ${label} again, and ${outcome}.`);
}

export function videoCommands(program: Command): void {
  program
    .command('look-closer <project> <label>')
    .description('read the shots in which a label was seen again, densely, for more of its faces')
    .action(lookCloserAt);
}
