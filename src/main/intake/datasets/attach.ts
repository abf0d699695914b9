import { counted, fileNameOf } from '../../../shared/text.ts';
import { UserError } from '../../base/errors.ts';
import type { JobControl } from '../../jobs/control.ts';
import { bestFit } from '../../process/best-fit.ts';
import { suggestPictureLabel } from '../../process/detect-again.ts';
import { storeEmbedding } from '../../project/embeddings.ts';
import { withdrawPictureLabel } from '../../project/faces/guesses.ts';
import { facesInPicture } from '../../project/faces/read.ts';
import { ensureLabel } from '../../project/labels.ts';
import { getPicture } from '../../project/pictures.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { workPath } from '../incoming.ts';
import { storeKeypoints, type Keypoint } from '../keypoints.ts';
import type { ImportResult } from '../result.ts';
import { storeRecords } from '../scratch.ts';
import type { StepOf } from '../steps.ts';
import { matchRows, type Matched } from './match-tasks.ts';

/** The picture's suggestion follows its new label; what a person decided stays. */
function relabel(project: Project, source: string, name: string): void {
  const labelId = ensureLabel(project, name);
  const pictures = project.db.rows<{ id: number; earlier: number | null }>(
    'SELECT id, label_id AS earlier FROM pictures WHERE source = ? AND (video IS NOT source OR label_id IS NOT NULL)',
    source,
  );
  for (const { id, earlier } of pictures.filter((picture) => picture.earlier !== labelId)) {
    project.db.run('UPDATE pictures SET label_id = ? WHERE id = ?', labelId, id);
    withdrawPictureLabel(project, id, earlier);
    suggestPictureLabel(project, id);
  }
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
  const counts = { labels: 0, keypoints: 0, signatures: 0, faceless: 0 };
  await storeRecords(project, input.matchesFile, control, (matches: Matched[]) => {
    for (const { picture, label, keypoints, signature } of matches) {
      if (label !== undefined) relabel(project, picture.source, label);
      if (keypoints) placeKeypoints(project, picture.id, keypoints);
      counts.labels += Number(label !== undefined);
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
