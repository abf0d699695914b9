import type { Command } from 'commander';
import { print } from '../output.ts';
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

export function appCommands(program: Command): void {
  program
    .command('serve [project]')
    .description('serve the app and its API on loopback')
    .option('--port <n>', 'the port (default: any free one)', wholeNumber(0, 65_535))
    .action(serveApp);
}
