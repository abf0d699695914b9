import type { Command } from 'commander';

export const detectCommands: (program: Command) => void = () => undefined;
