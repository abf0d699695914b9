import { counted, fileNameOf } from '../../../shared/text.ts';
import { UserError } from '../../base/errors.ts';
import type { JobControl } from '../../jobs/control.ts';
import { bestFit } from '../../process/best-fit.ts';
import { storeEmbedding } from '../../project/embeddings.ts';
import { facesInPicture } from '../../project/faces/read.ts';
import { getPicture } from '../../project/pictures.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { workPath } from '../incoming.ts';
import { storeKeypoints, type Keypoint } from '../keypoints.ts';
import { giveSplit, restate, type Change } from '../picture-labels.ts';
import { countChanges, type ImportResult } from '../result.ts';
import { storeRecords } from '../scratch.ts';
import type { StepOf } from '../steps.ts';
import { matchRows, type Matched } from './match-tasks.ts';

/** The frames of a video share its source. Those of its subject have a label, and only they take another. */
function applyRow(project: Project, { picture: { id, source }, labels = [], split }: Matched): Change[] {
  const pictureIds = project.db.values<number>(
    'SELECT id FROM pictures WHERE (id = ? OR source = ?) AND (video IS NOT source OR label_id IS NOT NULL)',
    ...[id, source],
  );
  const [label, ...others] = labels;
  return pictureIds.map((pictureId) => {
    if (split) giveSplit(project, pictureId, split);
    return label === undefined
      ? 'none'
      : restate(project, pictureId, { source, label, others, deliberate: true });
  });
}

function placeKeypoints(project: Project, pictureId: number, fractions: Keypoint[]): void {
  const { width, height } = getPicture(project, pictureId);
  const scaled = (fraction: number, side: number): number => Math.round(fraction * side * 100) / 100;
  storeKeypoints(
    project,
    pictureId,
    fractions.map(({ x, y, name }) => ({ x: scaled(x, width), y: scaled(y, height), name })),
  );
}

/** A signature describes the picture's subject. False if the picture has no face to give it to. */
function giveSignature(project: Project, pictureId: number, model: string, bytes: Buffer): boolean {
  const face = bestFit(facesInPicture(project, pictureId), getPicture(project, pictureId));
  if (face) storeEmbedding(project, face.id, model, new Float32Array(Uint8Array.from(bytes).buffer));
  return face !== undefined;
}

/** Applies a table of labels or an OrCam pickle to the pictures that the project has by now. */
export async function attach(
  { project, pool }: Workspace,
  step: StepOf<'pickle' | 'labels'>,
  control: JobControl,
  tally: ImportResult,
): Promise<void> {
  const name = fileNameOf(step.source);
  control.report({ done: 0, total: 0, detail: `Reading ${name}` });
  const input = { step, databaseFile: project.db.connection.name, matchesFile: workPath(project, 'matches') };
  const outcome = await pool.runPatiently(matchRows, input, { signal: control.signal, timeoutMs: null });
  if ('reason' in outcome) throw new UserError(outcome.reason);

  const model = `imported:${name.replace(/\.[^.]*$/, '')}`;
  const storedBytes = project.db.value<number>(
    'SELECT length(vector) FROM embeddings WHERE model = ? LIMIT 1',
    model,
  );
  const counts = { labels: 0, splits: 0, keypoints: 0, signatures: 0, faceless: 0 };
  await storeRecords(project, input.matchesFile, control, (matches: Matched[]) => {
    for (const match of matches) {
      const { picture, labels, split, keypoints, signature } = match;
      const changes = (labels ?? split) ? applyRow(project, match) : [];
      countChanges(tally, changes);
      if (keypoints) placeKeypoints(project, picture.id, keypoints);
      counts.labels += Number(labels !== undefined);
      counts.splits += Number(split !== undefined);
      counts.keypoints += Number(keypoints !== undefined);
      if (signature === undefined) continue;
      const bytes = Buffer.from(signature, 'base64');
      if (bytes.length !== (storedBytes ?? bytes.length))
        throw new UserError(
          `its signatures are not as long as those in "${model}"; give the file another name`,
        );
      counts[giveSignature(project, picture.id, model, bytes) ? 'signatures' : 'faceless']++;
    }
  });

  const read = {
    [`labels from ${name}`]: counts.labels,
    [`splits from ${name}`]: counts.splits,
    keypoints: counts.keypoints,
    [`the embedding "${model}"`]: counts.signatures,
  };
  for (const [what, count] of Object.entries(read))
    if (count > 0) tally.notes.push(`Read ${what} for ${counted(count, 'picture')}.`);
  if (counts.faceless > 0)
    tally.notes.push(
      `Left out ${counted(counts.faceless, 'signature')} of pictures with no face. A project of whole pictures takes them all.`,
    );
  if (outcome.missed === 0) return;
  // A pickle covers a whole dataset, of which a part is often all that is wanted.
  const isPartial = step.kind === 'pickle' && Object.values(counts).some(Boolean);
  if (isPartial) tally.notes.push(`${name}: ${outcome.missedReason}.`);
  else
    throw new UserError(
      `${outcome.missedReason}${step.kind === 'pickle' ? '. Add the pictures first, or together with it' : ''}`,
    );
}
