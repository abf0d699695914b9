import { Command, CommanderError } from 'commander';
import { readFileSync } from 'node:fs';
import { isExpected, messageOf } from '../base/errors.ts';
import { packagePath } from '../base/locations.ts';
import { Interrupted } from '../jobs/control.ts';
import { addCommands } from './commands/add.ts';
import { appCommands } from './commands/app.ts';
import { collectCommands } from './commands/collect.ts';
import { curateCommands } from './commands/curate.ts';
import { detectCommands } from './commands/detect.ts';
import { deviceCommands } from './commands/device.ts';
import { editCommands } from './commands/edit.ts';
import { exportCommands } from './commands/export.ts';
import { identifyCommands } from './commands/identify.ts';
import { learnCommands } from './commands/learn.ts';
import { maintainCommands } from './commands/maintain.ts';
import { mapCommands } from './commands/map.ts';
import { modelsCommands } from './commands/models.ts';
import { projectCommands } from './commands/project.ts';
import { videoCommands } from './commands/video.ts';
import { wordsCommands } from './commands/words.ts';

/** In the order that help lists them. Each imports its heavy modules only when it runs. */
const commandSets = [
  appCommands,
  projectCommands,
  addCommands,
  videoCommands,
  collectCommands,
  detectCommands,
  editCommands,
  curateCommands,
  mapCommands,
  wordsCommands,
  learnCommands,
  identifyCommands,
  exportCommands,
  modelsCommands,
  deviceCommands,
  maintainCommands,
];

export function createProgram(): Command {
  const { version, description } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as Record<
    string,
    string
  >;
  const program = new Command('faceset')
    .description(description!)
    .version(version!)
    .option('--json', 'print results as JSON')
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help for usage.')
    .exitOverride();
  for (const addTo of commandSets) addTo(program);
  return program;
}

/** Returns the exit code: 0 on success, 1 on failure, 2 on wrong usage, 130 when interrupted. */
export async function runProgram(argv: string[]): Promise<number> {
  try {
    await createProgram().parseAsync(argv);
    return Number(process.exitCode ?? 0);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    console.error(isExpected(error) || error instanceof Interrupted ? `faceset: ${messageOf(error)}` : error);
    return error instanceof Interrupted ? 130 : 1;
  }
}
