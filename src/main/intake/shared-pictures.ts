// A picture in the folders of two people shows them both. Each gets the face that looks most like their other pictures.
import { setImmediate } from 'node:timers/promises';
import { counted } from '../../shared/text.ts';
import { batchesOf } from '../base/lists.ts';
import type { Judge } from '../curate/judge/judge.ts';
import { withJudge } from '../curate/judge/resident.ts';
import { unwatched } from '../jobs/control.ts';
import { suggestPictureLabel } from '../process/detect-again.ts';
import { placeClaim, withdrawClaims } from '../project/faces/claims.ts';
import { facesInPicture } from '../project/faces/read.ts';
import { dropLabelIfUnused, ensureLabel, findLabel } from '../project/labels.ts';
import { getPicture } from '../project/pictures.ts';
import type { Project } from '../project/project.ts';
import { statedNames } from './picture-labels.ts';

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
function pairUp(labelIds: number[], faceIds: number[], judge: Judge): Map<number, number> {
  const fits = labelIds
    .flatMap((labelId) =>
      faceIds.map((faceId) => ({ labelId, faceId, fit: judge.fitOf(faceId, labelId, faceIds) })),
    )
    .filter(({ fit }) => !Number.isNaN(fit));
  // With one face and a label that cannot be compared, there is no ground for taking it from the picture's own.
  if (faceIds.length === 1 && fits.length < labelIds.length) return new Map();
  const [waiting, open, pairs] = [new Set(labelIds), new Set(faceIds), new Map<number, number>()];
  for (const { labelId, faceId } of fits.sort((a, b) => b.fit - a.fit)) {
    if (waiting.has(labelId) && open.delete(faceId) && waiting.delete(labelId)) pairs.set(labelId, faceId);
  }
  if (waiting.size === 1 && open.size === 1) pairs.set([...waiting][0]!, [...open][0]!);
  return pairs;
}

/** False if a label is left without a face. */
function placeLabels(project: Project, pictureId: number, judge: Judge): boolean {
  const labelIds = labelsToPlace(project, pictureId);
  const isHeld = (labelId: number): boolean =>
    facesInPicture(project, pictureId).some((face) => face.labelId === labelId);
  const free = project.db.values<number>(
    'SELECT id FROM faces WHERE picture_id = ? AND NOT settled AND named IS NULL AND keep IS NOT 0',
    pictureId,
  );
  const waiting = labelIds.filter((labelId) => !isHeld(labelId));
  for (const [labelId, faceId] of pairUp(waiting, free, judge)) placeClaim(project, faceId, labelId);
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
  if (pictureIds.length === 0) return [];
  const [placed, short]: [number[], number[]] = [[], []];
  // Until their labels are placed, these pictures must not say who a label is.
  project.store(() => pictureIds.forEach((id) => withdrawClaims(project, id)));
  await withJudge(project, unwatched, async (judge) => {
    for (const batch of batchesOf(pictureIds, 50)) {
      project.store(() => batch.forEach((id) => (placeLabels(project, id, judge) ? placed : short).push(id)));
      await setImmediate();
    }
  });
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
