import type { Command } from 'commander';
import { cleanUpCommands } from './curate/clean-up.ts';
import { groupCommands } from './curate/groups.ts';
import { suggestionCommands } from './curate/suggestions.ts';

export function curateCommands(program: Command): void {
  groupCommands(program);
  suggestionCommands(program);
  cleanUpCommands(
    program.command('clean-up').description('list what may be wrong, worst first, and mend it'),
  );
}
