import type { Command } from 'commander';
import type { IdentifiedFace } from '../../../shared/identify.ts';
import { counted } from '../../../shared/text.ts';
import type { FileIdentification } from '../../identify/identify-file.ts';
import { inOrder } from '../../jobs/in-order.ts';
import { print } from '../output.ts';
import { readingProject } from '../run.ts';

function describeFace({ x, y, seen, label, candidates, eyesOpen }: IdentifiedFace): string {
  const where = seen
    ? `${seen.from.toFixed(1)}-${seen.to.toFixed(1)} s`
    : `at ${Math.round(x)}, ${Math.round(y)}`;
  const best = candidates.map(({ label, similarity }) => `${label} ${similarity.toFixed(2)}`).join(', ');
  const eyes = eyesOpen === undefined ? '' : `; eyes open ${eyesOpen.toFixed(2)}`;
  return `  ${where}: ${label ?? 'unknown'} (${best || 'the project has no labelled faces'}${eyes})`;
}

function describe(result: FileIdentification): string {
  if ('error' in result) return `${result.file}: ${result.error}`;
  return [`${result.file}: ${counted(result.faces.length, 'face')}`, ...result.faces.map(describeFace)].join(
    '\n',
  );
}

async function identify(
  folder: string,
  files: string[],
  { eyes }: { eyes?: boolean },
  command: Command,
): Promise<void> {
  const { identifyFile } = await import('../../identify/identify-file.ts');
  await readingProject(folder, async (workspace, control) => {
    for await (const result of inOrder(files, workspace.pool.size * 2, (file) =>
      identifyFile(workspace, file, { eyes }, control),
    )) {
      control.signal.throwIfAborted();
      await print(command, result, describe(result));
    }
  });
}

export function identifyCommands(program: Command): void {
  program
    .command('identify <project> <files...>')
    .description("name the faces in pictures or videos from the project's labels")
    .option('--eyes', 'also say how open the eyes are (human pictures)')
    .action(identify);
}
