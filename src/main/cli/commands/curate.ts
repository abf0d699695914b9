import type { Command } from 'commander';

export const curateCommands: (program: Command) => void = () => undefined;
