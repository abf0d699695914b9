import type { Command } from 'commander';
import type { Box } from '../../../shared/geometry.ts';
import { ranges } from '../../../shared/ranges.ts';
import { counted } from '../../../shared/text.ts';
import { deleteFaces, dismissPictures, drawFace, reshapeFace } from '../../project/faces/box-edits.ts';
import { labelFaces, rejectFaces, restoreFaces, unlabelFaces } from '../../project/faces/decisions.ts';
import { getFace } from '../../project/faces/read.ts';
import { createLabel, deleteLabel, mergeLabels, renameLabel } from '../../project/label-edits.ts';
import { labelNamed } from '../../project/labels.ts';
import { facelessPictureIds, getPictures } from '../../project/pictures.ts';
import type { Project } from '../../project/project.ts';
import { print } from '../output.ts';
import { idList, numberIn, numberList, wholeNumber } from '../parse.ts';
import { readingProject, withProject } from '../run.ts';

/** Applies one edit, embeds any box that it changed, and returns what the edit returned. */
async function edit<Result>(
  folder: string,
  apply: (project: Project) => Result | Promise<Result>,
): Promise<Result> {
  const { embedMissing } = await import('../../process/embed-missing.ts');
  const { renewVerdicts } = await import('../../curate/tidy/tidy.ts');
  return withProject(folder, async (workspace, control) => {
    const result = await apply(workspace.project);
    await embedMissing(workspace, control);
    await renewVerdicts(workspace, control);
    return result;
  });
}

async function editFaces(
  command: Command,
  folder: string,
  ids: number[],
  apply: (project: Project) => number | Promise<number>,
): Promise<void> {
  const changed = await edit(folder, (project) => {
    for (const id of ids) getFace(project, id);
    return apply(project);
  });
  await print(command, { changed }, `Changed ${counted(changed, 'face')}.`);
}

const confirmFaces = async (project: Project, ids: number[]): Promise<number> =>
  (await import('../../curate/tidy/answers.ts')).confirmAndSettle(project, ids);

function faceCommands(program: Command): void {
  program
    .command('label <project> <name>')
    .description('give faces a label, confirmed')
    .argument('<faces...>', 'ids from "faceset faces"', idList)
    .action((folder: string, name: string, ids: number[], _, command: Command) =>
      editFaces(command, folder, ids, (project) => labelFaces(project, ids, name)),
    );
  const decisions = [
    ['confirm', "confirm faces' labels", confirmFaces],
    ['reject', 'leave faces out of the set', rejectFaces],
    ['restore', 'take back the rejection of faces', restoreFaces],
    ['unlabel', "remove faces' labels", unlabelFaces],
  ] as const;
  for (const [name, description, decide] of decisions) {
    program
      .command(`${name} <project>`)
      .description(description)
      .argument('<faces...>', 'ids from "faceset faces"', idList)
      .action((folder: string, ids: number[], _, command: Command) =>
        editFaces(command, folder, ids, (project) => decide(project, ids)),
      );
  }
}

function labelCommands(labels: Command): void {
  const add = (
    usage: string,
    description: string,
    apply: (project: Project, first: string, second: string) => unknown,
  ): unknown =>
    labels
      .command(usage)
      .description(description)
      .action(async function (this: Command) {
        const [folder, first, second] = this.args as [string, string, string];
        await edit(folder, (project) => apply(project, first, second));
        await print(this, { done: true }, 'Done.');
      });
  add('create <project> <name>', 'make an empty label', createLabel);
  add('rename <project> <name> <new-name>', 'rename a label', (project, name, newName) =>
    renameLabel(project, labelNamed(project, name).id, newName),
  );
  add('merge <project> <name> <into>', "move a label's faces to another", (project, name, into) =>
    mergeLabels(project, labelNamed(project, name).id, labelNamed(project, into).id),
  );
  add('delete <project> <name>', 'delete a label; its faces stay, unlabelled', (project, name) =>
    deleteLabel(project, labelNamed(project, name).id),
  );
}

function parseBox(text: string): Box {
  const [x, y, width, height] = numberList(4, -1e6, 1e6)(text) as [number, number, number, number];
  return { x, y, width, height };
}

function boxCommands(box: Command): void {
  const shapers = [
    ['draw', '<picture>', 'draw a box in a picture', drawFace],
    ['set', '<face>', "change a face's box", reshapeFace],
  ] as const;
  for (const [name, subject, description, shape] of shapers) {
    box
      .command(`${name} <project>`)
      .description(description)
      .argument(subject, 'its id', wholeNumber(1))
      .requiredOption('--box <x,y,width,height>', 'in upright pixels', parseBox)
      .option(
        '--angle <degrees>',
        'clockwise; without it a new box is upright, and a changed one keeps its turn',
        numberIn(ranges.angle),
      )
      .action(async (folder: string, id: number, options: { box: Box; angle?: number }, command: Command) => {
        const face = await edit(folder, (project) => shape(project, id, options.box, options.angle));
        await print(command, { id: face.id, box: face.box, angle: face.angle }, `Saved face ${face.id}.`);
      });
  }
  box
    .command('delete <project>')
    .description('delete boxes')
    .argument('<faces...>', 'ids from "faceset faces"', idList)
    .action((folder: string, ids: number[], _, command: Command) =>
      editFaces(command, folder, ids, (project) => deleteFaces(project, ids)),
    );
}

async function listFaceless(folder: string, options: { dismiss?: boolean }, command: Command): Promise<void> {
  await (options.dismiss ? withProject : readingProject)(folder, async ({ project }) => {
    const ids = facelessPictureIds(project);
    for (const { id, source, width, height } of getPictures(project, ids)) {
      await print(command, { id, source, width, height }, `${id}\t${width}x${height}\t${source}`);
    }
    if (options.dismiss) dismissPictures(project, ids);
  });
}

export function editCommands(program: Command): void {
  faceCommands(program);
  labelCommands(program.command('labels').description('create, rename, merge or delete a label'));
  boxCommands(program.command('box').description('draw, change or delete a box'));
  program
    .command('faceless <project>')
    .description('list the pictures in which no face was found')
    .option('--dismiss', 'then take them off the list')
    .action(listFaceless);
  for (const direction of ['undo', 'redo'] as const) {
    program
      .command(`${direction} <project>`)
      .description(`${direction} one edit`)
      .action(async (folder: string, _, command: Command) => {
        const title = await edit(folder, (project) => project.history[direction]());
        await print(
          command,
          { [direction]: title },
          title ? `${direction}: ${title}` : `Nothing to ${direction}.`,
        );
      });
  }
}
