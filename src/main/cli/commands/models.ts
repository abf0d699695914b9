import type { Command } from 'commander';

export const modelsCommands: (program: Command) => void = () => undefined;
