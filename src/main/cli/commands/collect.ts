import type { Command } from 'commander';

export const collectCommands: (program: Command) => void = () => undefined;
