import { existsSync } from 'node:fs';
import type { ProjectSettings } from '../../shared/project.ts';
import { bestFit } from '../process/best-fit.ts';
import { suggestPictureLabel } from '../process/detect-again.ts';
import { detectionKey } from '../process/find-faces.ts';
import { reconcile } from '../process/reconcile.ts';
import { storeEmbedding } from '../project/embeddings.ts';
import { discardDetections, insertFace } from '../project/faces/boxes.ts';
import { makeReference } from '../project/faces/claims.ts';
import {
  boxesOfPeople,
  correctGivenFace,
  discardGivenFace,
  insertGivenFace,
  isSameBox,
  untouchedFaces,
} from '../project/faces/given.ts';
import { undecidedFaces } from '../project/faces/read.ts';
import { forgetFailure } from '../project/failures.ts';
import { ensureLabel } from '../project/labels.ts';
import { getPicture, insertPicture } from '../project/pictures.ts';
import type { Project } from '../project/project.ts';
import { storePictureTags } from '../project/tags.ts';
import type { Ingested } from './ingest.ts';
import type { ImportItem } from './item.ts';
import { giveSplit, recordSource, restate, type Change, type Statement } from './picture-labels.ts';

type Item = ImportItem & Statement;

const detectedWith = ({ given }: Item, settings: ProjectSettings): string | null =>
  !given || given.regions ? detectionKey(settings) : null;

/** A dataset that gives a picture no box says that it holds no face, so nobody need look for one. */
function noteAnnotated(project: Project, pictureId: number, item: Item, settings: ProjectSettings): void {
  project.db.run(
    'UPDATE pictures SET detected_with = ?, dismissed = dismissed OR (? AND face_count = 0) WHERE id = ?',
    ...[detectedWith(item, settings), Number(item.given?.faces.length === 0), pictureId],
  );
  suggestPictureLabel(project, pictureId);
}

export function storeNewPicture(
  project: Project,
  item: Item,
  { faces, copied, remarks, ...picture }: Ingested,
  settings: ProjectSettings,
): number {
  const labelId = item.label === null ? null : ensureLabel(project, item.label);
  const pictureId = insertPicture(project, {
    ...picture,
    ...item.provenance,
    source: item.source,
    labelId,
    givenSplit: item.split,
    detectedWith: detectedWith(item, settings),
  });
  recordSource(project, pictureId, item);
  if (item.reference) makeReference(project, pictureId);
  if (item.tags) storePictureTags(project, pictureId, item.source, item.tags);
  const isAnnotated = item.given?.origin === 'dataset';
  // Official art often shows a whole figure, whose face is smaller than a false box on the costume.
  const surest = item.reference ? Math.max(...faces.map(({ score }) => score ?? 1)) : 0;
  const likely = faces.filter(({ score }) => (score ?? 1) >= 0.85 * surest);
  const subject = labelId === null || isAnnotated ? undefined : bestFit(likely, picture);
  for (const face of faces) {
    const { vector, label, isFound, ...shape } = face;
    const claim = face === subject ? labelId : null;
    const id =
      isAnnotated && !isFound
        ? insertGivenFace(project, pictureId, face)
        : insertFace(project, { ...shape, labelId: claim, pictureId, origin: 'detector' });
    storeEmbedding(project, id, settings.embedder, vector);
  }
  if (isAnnotated) noteAnnotated(project, pictureId, item, settings);
  return pictureId;
}

/** An identical file adds no picture, but may bring a label, or correct what it said when it was added before. */
export function noteDuplicate(project: Project, item: Item, pictureId: number): Change {
  const change = restate(project, pictureId, item);
  if (item.reference) makeReference(project, pictureId);
  if (item.split) giveSplit(project, pictureId, item.split);
  if (item.tags) storePictureTags(project, pictureId, item.source, item.tags);
  // A frame of a video belongs to its track, however the folders are read.
  if (item.deliberate) {
    const { video = null, sequence = null } = item.provenance ?? {};
    project.db.run(
      'UPDATE pictures SET video = ?, sequence = ? WHERE id = ? AND source = ? AND time IS NULL',
      ...[video, sequence, pictureId, item.source],
    );
  }
  return change;
}

/** Whether another file of this same import has annotated the picture already. Then the two add up. */
function isAnnotatedTwice({ db }: Project, pictureId: number, { source, importNumber }: Item): boolean {
  const sql = 'SELECT count(*) FROM picture_sources WHERE picture_id = ? AND seen_in = ? AND source <> ?';
  return db.count(sql, pictureId, importNumber ?? null, source) > 0;
}

/** An annotation's boxes take the place of the detector's, and of an earlier annotation's. What a person decided stays. */
export function mergeGivenFaces(
  project: Project,
  pictureId: number,
  { item, faces: all }: { item: Item; faces: Ingested['faces'] },
  settings: ProjectSettings,
): Change {
  const { embedder } = settings;
  const { faces = [], found = [] } = Object.groupBy(all, ({ isFound }) => (isFound ? 'found' : 'faces'));
  const decided = boxesOfPeople(project, pictureId);
  const beside = reconcile(
    undecidedFaces(project, pictureId),
    decided.map(({ box }) => box),
    found,
  );
  const { moved, added, removed } = reconcile(
    untouchedFaces(project, pictureId),
    decided.map(({ box }) => box),
    faces,
  );
  const addsUp = isAnnotatedTwice(project, pictureId, item);
  const corrected = addsUp ? [] : moved.filter(([face, given]) => correctGivenFace(project, face, given));
  const dropped = addsUp ? [] : removed;
  discardDetections(project, beside.removed);
  for (const { vector, isFound, ...shape } of beside.added) {
    const id = insertFace(project, { ...shape, labelId: null, pictureId, origin: 'detector' });
    storeEmbedding(project, id, embedder, vector);
  }
  for (const [{ id }, { vector }] of corrected) storeEmbedding(project, id, embedder, vector);
  for (const face of added)
    storeEmbedding(project, insertGivenFace(project, pictureId, face), embedder, face.vector);
  for (const face of dropped) discardGivenFace(project, face);
  noteAnnotated(project, pictureId, item, settings);

  const taken = new Set([...added, ...moved.map(([, given]) => given)]);
  const isAgreed = ({ box, label }: Ingested['faces'][number]): boolean =>
    decided.some((theirs) => isSameBox(theirs.box, box) && (!label || theirs.label === label));
  if (faces.some((face) => !taken.has(face) && !isAgreed(face))) return 'decided';
  return [beside.removed, beside.added, corrected, added, dropped].some(({ length }) => length > 0)
    ? 'made'
    : 'none';
}

/** Points a picture at the copy just made, or at a link in place of a missing file. True if it had no original. */
export function adoptOriginal(
  project: Project,
  pictureId: number,
  item: ImportItem,
  { file, copied }: Ingested,
): boolean {
  const earlier = getPicture(project, pictureId);
  const isSamePlace = earlier.file === project.path(file);
  const wasMissing = isSamePlace ? copied && earlier.source === item.source : !existsSync(earlier.file);
  if (wasMissing || !item.link) project.db.run('UPDATE pictures SET file = ? WHERE id = ?', file, pictureId);
  if (wasMissing || copied) forgetFailure(project, earlier.source);
  return wasMissing;
}
