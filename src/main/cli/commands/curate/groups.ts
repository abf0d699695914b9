import type { Command } from 'commander';
import { defaultGroupSettings, type GroupSettings } from '../../../../shared/curate.ts';
import { counted } from '../../../../shared/text.ts';
import { UserError } from '../../../base/errors.ts';
import { getFace } from '../../../project/faces/read.ts';
import { print } from '../../output.ts';
import { idList, numberBetween, wholeNumber } from '../../parse.ts';
import { readingProject, withProject } from '../../run.ts';

const loadGroups = () => import('../../../curate/groups/groups.ts');

async function group(
  folder: string,
  { strictness, includeSuggested }: GroupSettings,
  command: Command,
): Promise<void> {
  const [{ regroup }, { listGroups }] = await Promise.all([
    import('../../../curate/groups/regroup.ts'),
    loadGroups(),
  ]);
  const { groups, ungrouped } = await withProject(folder, async (workspace, control) => {
    await regroup(workspace, { strictness, includeSuggested }, control);
    return listGroups(workspace.project);
  });
  const grouped = groups.reduce((sum, { size }) => sum + size, 0);
  await print(
    command,
    { groups: groups.length, grouped, ungrouped },
    `${counted(grouped, 'face')} in ${counted(groups.length, 'group')}; ${ungrouped} like no other.`,
  );
}

async function list(folder: string, _: unknown, command: Command): Promise<void> {
  const { listGroups, facesInGroup } = await loadGroups();
  await readingProject(folder, async ({ project }) => {
    for (const { id, size } of listGroups(project).groups) {
      const faces = facesInGroup(project, id);
      const text = [id, counted(size, 'face'), getFace(project, faces[0]!).source].join('\t');
      await print(command, { id, size, faces }, text);
    }
  });
}

async function name(
  folder: string,
  label: string,
  ids: number[],
  _: unknown,
  command: Command,
): Promise<void> {
  const { nameGroups } = await loadGroups();
  const changed = await withProject(folder, ({ project }) => nameGroups(project, ids, label));
  await print(command, { changed }, `Labelled ${counted(changed, 'face')}.`);
}

async function reject(folder: string, ids: number[], _: unknown, command: Command): Promise<void> {
  const { rejectGroups } = await loadGroups();
  const changed = await withProject(folder, ({ project }) => rejectGroups(project, ids));
  await print(command, { changed }, `Rejected ${counted(changed, 'face')}.`);
}

async function merge(folder: string, ids: number[], _: unknown, command: Command): Promise<void> {
  const { mergeGroups } = await loadGroups();
  const id = await withProject(folder, ({ project }) => mergeGroups(project, ids));
  await print(command, { id }, `Merged into group ${id}.`);
}

async function split(
  folder: string,
  groupId: number,
  { faces }: { faces?: number[] },
  command: Command,
): Promise<void> {
  const { splitGroup, splitOff } = await loadGroups();
  const id = await withProject(folder, (workspace) => {
    const stray = faces?.find((face) => getFace(workspace.project, face).groupId !== groupId);
    if (stray) throw new UserError(`Face ${stray} is not in group ${groupId}.`);
    return faces ? splitOff(workspace.project, faces) : splitGroup(workspace, groupId);
  });
  await print(command, { id }, `Split off group ${id}.`);
}

export function groupCommands(program: Command): void {
  program
    .command('group <project>')
    .description('sort the unlabelled faces into groups of one person each')
    .option(
      '--strictness <0-1>',
      'higher gives more and purer groups',
      numberBetween(0, 1),
      defaultGroupSettings.strictness,
    )
    .option('--include-suggested', 'also faces whose label is not confirmed', false)
    .action(group);

  const groups = program.command('groups').description('list, name, reject, merge or split groups');
  const onGroups = (usage: string, description: string) =>
    groups
      .command(usage)
      .description(description)
      .argument('<groups...>', 'ids from "faceset groups list"', idList);
  groups.command('list <project>').description('list the groups, largest first').action(list);
  onGroups('name <project> <name>', "give the groups' faces a label, confirmed").action(name);
  onGroups('reject <project>', "leave the groups' faces out of the set").action(reject);
  onGroups('merge <project>', 'merge groups into the first').action(merge);
  groups
    .command('split <project>')
    .description('cut a group in two where its faces differ most')
    .argument('<group>', 'its id', wholeNumber(1))
    .option('--faces <ids...>', 'split off these faces instead', idList)
    .action(split);
}
