// A picture in the folders of two people shows them both. Each gets the face that looks most like their other pictures.
import { setImmediate } from 'node:timers/promises';
import { counted } from '../../shared/text.ts';
import { batchesOf } from '../base/lists.ts';
import { dot, meanVector, rowOf } from '../base/matrix.ts';
import { suggestPictureLabel } from '../process/detect-again.ts';
import { readEmbeddings, type Vectors } from '../project/embeddings.ts';
import { placeClaim, withdrawClaims } from '../project/faces/claims.ts';
import { facesInPicture } from '../project/faces/read.ts';
import { dropLabelIfUnused, ensureLabel, findLabel } from '../project/labels.ts';
import { getPicture } from '../project/pictures.ts';
import type { Project } from '../project/project.ts';
import { statedNames } from './picture-labels.ts';

type LookOf = (labelId: number) => Float32Array;

const witnesses = 30;

/** The mean of a label's faces in pictures that are not in question. Empty if it has none. */
function looksIn(project: Project): LookOf {
  const known = new Map<number, Float32Array>();
  return (labelId) => {
    if (!known.has(labelId)) {
      const ids = project.db.values<number>(
        `SELECT id FROM faces WHERE label_id = ? AND state <> 'rejected'
           AND NOT EXISTS (SELECT 1 FROM picture_sources WHERE picture_id = faces.picture_id AND unplaced) LIMIT ?`,
        ...[labelId, witnesses],
      );
      known.set(labelId, meanVector(readEmbeddings(project, project.settings.embedder, ids)));
    }
    return known.get(labelId)!;
  };
}

/** A name that has had its turn and is gone was renamed or deleted by a person. */
function labelsToPlace(project: Project, pictureId: number): number[] {
  const fresh = project.db.values<string>(
    'SELECT value FROM picture_sources, json_each(labels) WHERE picture_id = ? AND unplaced',
    pictureId,
  );
  const stated = statedNames(project, pictureId).map((name) =>
    fresh.includes(name) ? ensureLabel(project, name) : findLabel(project, name)?.id,
  );
  return [...new Set([getPicture(project, pictureId).labelId, ...stated])].filter(
    (id) => typeof id === 'number',
  );
}

/** Pairs each label with a face, the surest first. A label seen nowhere else gets a face only by elimination. */
function pairUp(labelIds: number[], faces: Vectors, lookOf: LookOf): Map<number, number> {
  const fits = labelIds
    .filter((labelId) => lookOf(labelId).length > 0)
    .flatMap((labelId) =>
      faces.ids.map((faceId, row) => ({ labelId, faceId, fit: dot(lookOf(labelId), rowOf(faces, row)) })),
    );
  const [waiting, open, pairs] = [new Set(labelIds), new Set(faces.ids), new Map<number, number>()];
  for (const { labelId, faceId } of fits.sort((a, b) => b.fit - a.fit)) {
    if (waiting.has(labelId) && open.delete(faceId) && waiting.delete(labelId)) pairs.set(labelId, faceId);
  }
  if (waiting.size === 1 && open.size === 1) pairs.set([...waiting][0]!, [...open][0]!);
  return pairs;
}

/** False if a label is left without a face. */
function placeLabels(project: Project, pictureId: number, lookOf: LookOf): boolean {
  const labelIds = labelsToPlace(project, pictureId);
  const isHeld = (labelId: number): boolean =>
    facesInPicture(project, pictureId).some((face) => face.labelId === labelId);
  withdrawClaims(project, pictureId);
  const free = project.db.values<number>(
    'SELECT id FROM faces WHERE picture_id = ? AND NOT settled AND named IS NULL AND keep IS NOT 0',
    pictureId,
  );
  const vectors = readEmbeddings(project, project.settings.embedder, free);
  const waiting = labelIds.filter((labelId) => !isHeld(labelId));
  // With one face and a label that cannot be compared, there is no ground for taking it from the picture's own.
  const canCompare = free.length > 1 || waiting.every((labelId) => lookOf(labelId).length > 0);
  for (const [labelId, faceId] of canCompare ? pairUp(waiting, vectors, lookOf) : [])
    placeClaim(project, faceId, labelId);
  project.db.run(
    'UPDATE pictures SET label_id = coalesce(?, label_id) WHERE id = ?',
    labelIds.find(isHeld) ?? null,
    pictureId,
  );
  suggestPictureLabel(project, pictureId);
  project.db.run('UPDATE picture_sources SET unplaced = 0 WHERE picture_id = ?', pictureId);
  const isWhole = labelIds.every(isHeld);
  for (const labelId of labelIds) dropLabelIfUnused(project, labelId);
  return isWhole;
}

/** Returns what to tell the user. */
export async function placeSharedLabels(project: Project): Promise<string[]> {
  const pictureIds = project.db.values<number>(
    'SELECT DISTINCT picture_id FROM picture_sources WHERE unplaced',
  );
  const lookOf = looksIn(project);
  const [placed, short]: [number[], number[]] = [[], []];
  for (const batch of batchesOf(pictureIds, 50)) {
    project.store(() => batch.forEach((id) => (placeLabels(project, id, lookOf) ? placed : short).push(id)));
    await setImmediate();
  }
  const note = (ids: number[], outcome: string): string[] => {
    if (ids.length === 0) return [];
    const example = `${getPicture(project, ids[0]!).source} (${statedNames(project, ids[0]!).join(', ')})`;
    return [
      `${counted(ids.length, 'picture has', 'pictures have')} several labels, as in ${example}. ${outcome}`,
    ];
  };
  return [
    ...note(placed, 'Each label went to the face that looks most like its other pictures.'),
    ...note(short, 'Not every label found a face there.'),
  ];
}
