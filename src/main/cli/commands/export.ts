import type { Command } from 'commander';

export const exportCommands: (program: Command) => void = () => undefined;
