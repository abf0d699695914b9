// The labelled sets that the teaching benchmark trains on.
import { stack } from '../../src/main/base/matrix.ts';
import { afterImport } from '../../src/main/curate/after-import.ts';
import { updateLinks } from '../../src/main/curate/links/index.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { labelledSamples, withVectors } from '../../src/main/learn/samples.ts';
import type { Faces } from '../../src/main/learn/teach/lesson.ts';
import { suggestPictureLabel } from '../../src/main/process/detect-again.ts';
import { readEmbeddings } from '../../src/main/project/embeddings.ts';
import { labelFaces } from '../../src/main/project/faces/decisions.ts';
import { getFace } from '../../src/main/project/faces/read.ts';
import { ensureLabel } from '../../src/main/project/labels.ts';
import { getPicture } from '../../src/main/project/pictures.ts';
import type { Project } from '../../src/main/project/project.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import { centreFaces } from '../curate/truth.ts';
import { embedSmall } from './small-faces.ts';

/** LFW's labels are true of the centre face. */
export function confirmCentreFaces(project: Project): void {
  for (const [name, subjects] of Map.groupBy(centreFaces(project), (subject) => subject.name))
    labelFaces(
      project,
      subjects.map(({ id }) => id),
      name,
    );
}

/** What `faceset add` makes of a folder for each keyword. */
export async function labelByFolder(workspace: Workspace): Promise<void> {
  const { project } = workspace;
  project.store(() => {
    for (const { pictureId, name } of centreFaces(project)) {
      project.db.run('UPDATE pictures SET label_id = ? WHERE id = ?', ensureLabel(project, name), pictureId);
      suggestPictureLabel(project, pictureId);
    }
  });
  await afterImport(workspace, unwatched);
}

export async function labelledFaces(workspace: Workspace): Promise<Faces> {
  const { project } = workspace;
  const { embedder } = project.settings;
  await updateLinks(workspace, undefined, unwatched);
  const samples = labelledSamples(project, embedder);
  return withVectors(samples, (ids) => readEmbeddings(project, embedder, ids));
}

export async function reducedTo(
  side: number,
  { project, pool }: Workspace,
  { samples }: Faces,
): Promise<Faces> {
  const vectors = samples.map(({ id }) => {
    const { box, pictureId } = getFace(project, id);
    const { file, width, height } = getPicture(project, pictureId);
    return pool.run(embedSmall, { file, size: { width, height }, box, side }, { timeoutMs: null });
  });
  return { samples, vectors: stack(await Promise.all(vectors)) };
}
