import type { Command } from 'commander';
import { cleanUpCommands } from './curate/clean-up.ts';
import { groupCommands } from './curate/groups.ts';
import { overviewCommand } from './curate/overview.ts';
import { suggestionCommands } from './curate/suggestions.ts';
import { tidyCommands } from './curate/tidy.ts';

export function curateCommands(program: Command): void {
  tidyCommands(program);
  overviewCommand(program);
  groupCommands(program);
  suggestionCommands(program);
  cleanUpCommands(
    program.command('clean-up').description('list what may be wrong, worst first, and mend it'),
  );
}
