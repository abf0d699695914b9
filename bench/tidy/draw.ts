// Deals a cast's pictures into folders as a careless search would.
import { pick, randomFor, shuffled } from '../../src/main/base/random.ts';
import { afterImport } from '../../src/main/curate/after-import.ts';
import { suggestPictureLabel } from '../../src/main/process/detect-again.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { ensureLabel } from '../../src/main/project/labels.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import type { CastPicture } from './casts.ts';

export interface Filed extends CastPicture {
  folder: string;
}

export interface Shape {
  /** Only so many people get a folder. */
  labels?: number;
  /** Right pictures in a folder, at most. */
  each?: number;
  /** The share of each folder that shows someone else. */
  wrong?: number;
}

/**
 * Half of the wrong pictures show people of the same cast who have no folder, and half, where there is another folder,
 * people who have one. A copy goes where its original does.
 */
export function drawFolders(pictures: CastPicture[], seed: number, shape: Shape = {}): Filed[] {
  const { labels = Infinity, each = Infinity, wrong = 1 / 4 } = shape;
  const random = randomFor(seed, 'folders');
  const originals = shuffled(
    pictures.filter(({ id, originalId }) => id === originalId),
    random,
  );
  const people = shuffled(Map.groupBy(originals, ({ name }) => name).values(), random);
  const strangers: CastPicture[] = [];
  while (strangers.length < originals.length / 8 || people.length > labels) strangers.push(...people.pop()!);

  const strayShare = people.length > 1 ? wrong / (2 - wrong) : 0;
  const strays = people.flatMap((own) => {
    own.splice(each / (1 - strayShare));
    return own.splice(0, Math.min(own.length - 1, Math.floor(own.length * strayShare + random())));
  });
  const right = people.flat();
  const strangerCount = Math.round((right.length * wrong) / (1 - wrong)) - strays.length;
  const folders = new Map(right.map(({ id, name }) => [id, name]));
  for (const { id, name } of [
    ...strays,
    ...shuffled(strangers, random).slice(0, Math.max(0, strangerCount)),
  ]) {
    const others = right.filter((picture) => picture.name !== name);
    folders.set(id, pick(others, random).name);
  }
  return pictures.flatMap((picture) => {
    const folder = folders.get(picture.originalId);
    return folder === undefined ? [] : { ...picture, folder };
  });
}

/** Leaves the project as an import of these folders would. */
export async function fileInFolders(workspace: Workspace, filed: Filed[]): Promise<void> {
  const { project } = workspace;
  project.store(() => {
    for (const { id, folder } of filed) {
      project.db.run('UPDATE pictures SET label_id = ? WHERE id = ?', ensureLabel(project, folder), id);
      suggestPictureLabel(project, id);
    }
    project.db.run('DELETE FROM pictures WHERE label_id IS NULL');
  });
  await afterImport(workspace, unwatched);
}
