import type { Command } from 'commander';
import { evalCommands } from './learn/eval.ts';
import { trainCommands } from './learn/train.ts';

export function learnCommands(program: Command): void {
  trainCommands(program);
  evalCommands(program);
}
