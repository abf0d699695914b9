import type { Command } from 'commander';
import { counted } from '../../../shared/text.ts';
import { labelNamed } from '../../project/labels.ts';
import { print } from '../output.ts';
import { readingProject, withProject } from '../run.ts';

async function doctor(folder: string, { repair }: { repair: boolean }, command: Command): Promise<void> {
  const { examine } = await import('../../maintain/doctor.ts');
  const { rescueProject } = await import('../../maintain/rescue/rescue.ts');
  const rescue = repair ? rescueProject(folder) : null;
  const findings = await (repair ? withProject : readingProject)(folder, (workspace, control) =>
    examine(workspace, { repair }, control),
  );
  if (rescue) findings.unshift({ problem: rescue, repaired: true });
  const healthy = findings.every(({ repaired }) => repaired);
  const lines = findings.map(({ problem, repaired }) => `${repaired ? 'Repaired' : 'Problem'}: ${problem}`);
  await print(command, { healthy, findings }, lines.join('\n') || 'Nothing is wrong.');
  if (!healthy) process.exitCode = 1;
}

async function remove(
  folder: string,
  name: string,
  { yes = false }: { yes?: boolean },
  command: Command,
): Promise<void> {
  const { planRemoval, removeForGood } = await import('../../maintain/remove-for-good.ts');
  const removal = await (yes ? withProject : readingProject)(folder, ({ project }) =>
    (yes ? removeForGood : planRemoval)(project, labelNamed(project, name).id),
  );
  const what =
    `${counted(removal.faces, 'face')} of ${name}, ${counted(removal.pictures, 'picture')}, ` +
    `${counted(removal.otherFaces, 'other face')} in those pictures, and the undo history`;
  await print(
    command,
    { ...removal, removed: yes },
    yes ? `Removed ${what}.` : `With --yes, this removes ${what}.`,
  );
}

export function maintainCommands(program: Command): void {
  program
    .command('doctor <project>')
    .description('check the project and repair what can be')
    .option('--no-repair', 'only check')
    .action(doctor);
  program
    .command('remove-for-good <project> <label>')
    .description("delete a label's faces, pictures and vectors from disk")
    .option('--yes', 'do it; without this, only say what would go')
    .action(remove);
}
