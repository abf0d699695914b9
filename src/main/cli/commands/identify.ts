import type { Command } from 'commander';

export const identifyCommands: (program: Command) => void = () => undefined;
