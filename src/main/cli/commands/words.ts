import type { Command } from 'commander';
import { usualThreshold, type VocabularyTag } from '../../../shared/tags.ts';
import { counted } from '../../../shared/text.ts';
import type { JobControl } from '../../jobs/control.ts';
import { listFaceIds } from '../../project/faces/list.ts';
import { getFace } from '../../project/faces/read.ts';
import { labelNamed, listLabels } from '../../project/labels.ts';
import { countTags, coverageOf, decideTags, vocabularyOf } from '../../project/tags.ts';
import type { Workspace } from '../../project/workspace.ts';
import { print, table, warn } from '../output.ts';
import { idList, numberBetween, wholeNumber } from '../parse.ts';
import { withProject, withProjectOrCopy } from '../run.ts';
import { printFaces } from './curate/print-faces.ts';

/** The faces in question, described. Beside the app, which is describing them itself, that work would be thrown away. */
async function described(workspace: Workspace, control: JobControl, label?: string): Promise<number[]> {
  const { describeFaces, describersFor, undescribed } = await import('../../words/describe.ts');
  const { project } = workspace;
  const ids = listFaceIds(project, {
    labelId: label === undefined ? undefined : labelNamed(project, label).id,
  });
  await describeFaces(workspace, control, project.access === 'writer' ? ids : []);
  const cause = project.access === 'writer' ? 'whose picture cannot be read' : 'not described yet';
  for (const { id, title } of describersFor(project)) {
    const left = undescribed(project, id, ids).length;
    if (left > 0) warn(`${title} leaves out ${counted(left, 'face')} ${cause}.`);
  }
  return ids;
}

interface FindOptions {
  label?: string;
  tag?: string[];
  limit?: number;
}

async function find(folder: string, words: string[], options: FindOptions, command: Command): Promise<void> {
  const { findFaces, withTags } = await import('../../words/find.ts');
  if (words.length === 0 && !options.tag) command.error('error: give some words, or --tag');
  await withProjectOrCopy(folder, async (workspace, control) => {
    const ids = withTags(
      workspace.project,
      await described(workspace, control, options.label),
      options.tag ?? [],
    );
    const found =
      words.length > 0 ? await findFaces(workspace, words.join(' '), ids) : ids.map((id) => ({ id }));
    await printFaces(
      command,
      workspace.project,
      found.slice(0, options.limit).map((face) => ({ ...face })),
    );
  });
}

async function tags(folder: string, { label }: { label?: string }, command: Command): Promise<void> {
  await withProjectOrCopy(folder, async (workspace, control) => {
    const { project } = workspace;
    const ids = await described(workspace, control, label);
    const names = label === undefined ? listLabels(project) : [labelNamed(project, label)];
    const all = { label: null, faces: ids.length, tags: countTags(project, ids), gaps: [] };
    const lines = names.map(({ id, name }) => ({ label: name, ...coverageOf(project, id) }));
    for (const line of label === undefined ? [all, ...lines] : lines) {
      const found = line.tags.slice(0, 20).map(({ tag, faces }) => `${tag} ${faces}`);
      const text = [found.join(', ') || 'no tags', line.gaps.join(', ')].filter(Boolean).join('; ');
      await print(command, line, `${line.label ?? 'In all'}, ${counted(line.faces, 'face')}: ${text}`);
    }
    if (all.tags.length === 0) warn('Tags come with pictures, or from a model: faceset models add siglip');
  });
}

async function tag(folder: string, name: string, ids: number[], { remove = false }, command: Command) {
  await withProject(folder, ({ project }) => {
    for (const id of ids) getFace(project, id);
    decideTags(project, ids, [name], !remove);
  });
  await print(command, { changed: ids.length }, `Changed ${counted(ids.length, 'face')}.`);
}

type VocabularyOptions = Partial<VocabularyTag> & { add?: string; remove?: string };

async function vocabulary(folder: string, { add, remove, ...rest }: VocabularyOptions, command: Command) {
  const { addOwnTag, removeOwnTag } = await import('../../words/vocabulary.ts');
  if (add === undefined && Object.keys(rest).length > 0) command.error('error: that option goes with --add');
  const open = (add ?? remove) === undefined ? withProjectOrCopy : withProject;
  const entries = await open(folder, ({ project }) => {
    if (remove !== undefined) removeOwnTag(project, remove);
    if (add !== undefined) addOwnTag(project, { ...rest, tag: add });
    return vocabularyOf(project);
  });
  const rows = entries.map(({ tag, topic, phrase, threshold = usualThreshold }) => [
    tag,
    topic,
    threshold?.toFixed(3) ?? 'never',
    phrase,
  ]);
  await print(command, entries, table([['TAG', 'TOPIC', 'FROM', 'PHRASE'], ...rows]));
}

export function wordsCommands(program: Command): void {
  program
    .command('find <project> [words...]')
    .description('list faces that fit a description, the best first')
    .option('--label <name>', 'only among the faces of this label')
    .option('--tag <tags...>', 'only among faces with all these tags')
    .option('--limit <n>', 'list no more than this', wholeNumber(1))
    .action(find);
  program
    .command('tags <project>')
    .description("count each name's tags, and say what it lacks")
    .option('--label <name>', 'only this one')
    .action(tags);
  program
    .command('tag <project> <tag>')
    .description('give faces a tag, whatever a model or their picture says')
    .argument('<faces...>', 'ids from "faceset faces"', idList)
    .option('--remove', 'take it away instead')
    .action(tag);
  program
    .command('vocabulary <project>')
    .description('list or change the tags that are looked for')
    .option('--add <tag>', 'look for this too')
    .option('--phrase <words>', 'how to describe it, such as "wearing a crown" (default: the tag)')
    .option('--opposite <words>', 'what to set it against, such as "bareheaded"')
    .option(
      '--threshold <score>',
      `the score in "faceset find" from which it holds (default: ${usualThreshold})`,
      numberBetween(-1, 1),
    )
    .option('--remove <tag>', 'stop looking for a tag that you added')
    .action(vocabulary);
}
