import type { Command } from 'commander';

export const learnCommands: (program: Command) => void = () => undefined;
