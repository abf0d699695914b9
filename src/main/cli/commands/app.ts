import { Command } from 'commander';
import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { UserError } from '../../base/errors.ts';
import { print, warn } from '../output.ts';
import { wholeNumber } from '../parse.ts';

async function serveApp(
  folder: string | undefined,
  { port }: { port?: number },
  command: Command,
): Promise<void> {
  const { serve } = await import('../serve.ts');
  await serve(folder, {
    port,
    announce: (address) => print(command, address, `Faceset is at ${address.url}`),
  });
}

/** Fails as a program with no default command would, naming the nearest real one. */
function refuseAsCommand(program: Command, word: string): void {
  const strict = new Command(program.name()).copyInheritedSettings(program);
  for (const command of program.commands) strict.command(command.name());
  strict.parse([word], { from: 'user' });
}

async function requireProject(folder: string): Promise<void> {
  const { isProject } = await import('../../project/open.ts');
  if (!isProject(folder))
    throw new UserError(`${folder} is not a Faceset project. Make one in the app, or with "faceset init".`);
}

async function openApp(folder: string | undefined, options: object, command: Command): Promise<void> {
  const program = command.parent!;
  const hasExtraWords = command.args.length > 1;
  if (folder !== undefined && program.args[0] !== command.name()) {
    const isPath = existsSync(folder) || basename(folder) !== folder;
    if (hasExtraWords || !isPath) refuseAsCommand(program, folder);
  }
  if (hasExtraWords) command.error('error: give one project at most');
  if (folder !== undefined) await requireProject(resolve(folder));

  const { NoWindow, openWindow } = await import('../../desktop/launch.ts');
  try {
    await openWindow(folder && resolve(folder), warn);
  } catch (error) {
    if (!(error instanceof NoWindow)) throw error;
    warn(`Faceset cannot open its window: ${error.message}.`);
    warn('The same app runs in a browser at the address below. Press Ctrl-C to stop.');
    await serveApp(folder, options, command);
  }
}

export function appCommands(program: Command): void {
  program
    .command('open [project]', { isDefault: true })
    .description('open the app; "faceset" and "faceset PROJECT" do the same')
    .allowExcessArguments()
    .action(openApp);
  program
    .command('serve [project]')
    .description('serve the app and its API on loopback')
    .option('--port <n>', 'the port (default: any free one)', wholeNumber(0, 65_535))
    .action(serveApp);
}
