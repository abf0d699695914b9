import type { Command } from 'commander';

export const mapCommands: (program: Command) => void = () => undefined;
