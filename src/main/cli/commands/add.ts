import { Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { counted } from '../../../shared/text.ts';
import { UserError } from '../../errors.ts';
import type { AddOptions } from '../../intake/add-paths.ts';
import { print, warn } from '../output.ts';
import { withProject } from '../run.ts';

async function add(folder: string, paths: string[], options: AddOptions, command: Command): Promise<void> {
  if (!paths.some((path) => existsSync(path)))
    throw new UserError(`${paths.join(', ')}: no such file or folder`);
  const { addPaths } = await import('../../intake/add-paths.ts');
  const result = await withProject(folder, (workspace, control) =>
    addPaths(workspace, paths, options, control),
  );
  for (const { source, reason } of result.failed) warn(`${source}: ${reason}`);
  await print(
    command,
    result,
    `Added ${counted(result.added, 'picture')} with ${counted(result.faces, 'face')}; ` +
      `${result.faceless} with no face, ${result.duplicates} already there, ${result.failed.length} failed.`,
  );
}

export function addCommands(program: Command): void {
  program
    .command('add <project> <paths...>')
    .description("import files and folders; a folder's name is the label")
    .addOption(new Option('--label <name>', 'one label for everything').conflicts('labels'))
    .option('--no-labels', 'bring everything in unlabelled')
    .action(add);
}
