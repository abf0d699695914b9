import type { Command } from 'commander';

export const maintainCommands: (program: Command) => void = () => undefined;
