// What lies around the faces of a picture, and a crop has to keep clear of.
import { wholeBox, type Box, type Size } from '../../shared/geometry.ts';
import type { Project } from './project.ts';

export interface Surroundings {
  /** The picture itself: within any bars, and as far as its file goes. */
  area: Box;
  /** Subtitles, credits and watermarks. */
  text: Box[];
}

/** A face in a video's frame that belongs to another track, and so to another copy of the frame, if to any. */
export interface OtherFace {
  box: Box;
  sequence: string | null;
}

/** An SQL condition on `pictures`: text or bars have been found in it. */
export const isHemmedIn = `EXISTS (SELECT 1 FROM surroundings WHERE surroundings.picture_id = pictures.id
  AND (text <> '[]' OR area ->> 'width' < pictures.width OR area ->> 'height' < pictures.height))`;

/** Undefined until the picture has been measured. */
export function measuredSurroundings({ db }: Project, pictureId: number): Surroundings | undefined {
  const row = db.row<{ area: string; text: string }>(
    'SELECT area, text FROM surroundings WHERE picture_id = ?',
    pictureId,
  );
  return row && { area: JSON.parse(row.area) as Box, text: JSON.parse(row.text) as Box[] };
}

/** From what has been measured so far. */
export function surroundingsOf(
  project: Project,
  picture: Size & { id: number },
): Surroundings & { others: OtherFace[] } {
  const others = project.db.rows<Box & Pick<OtherFace, 'sequence'>>(
    'SELECT sequence, x, y, width, height FROM frame_faces WHERE picture_id = ? ORDER BY rowid',
    picture.id,
  );
  return {
    ...(measuredSurroundings(project, picture.id) ?? { area: wholeBox(picture), text: [] }),
    others: others.map(({ sequence, ...box }) => ({ box, sequence })),
  };
}

export function storeSurroundings({ db }: Project, pictureId: number, { area, text }: Surroundings): void {
  const [areaJson, textJson] = [JSON.stringify(area), JSON.stringify(text)];
  db.run('INSERT OR REPLACE INTO surroundings VALUES (?, ?, ?)', pictureId, areaJson, textJson);
}

export function storeOtherFaces({ db }: Project, pictureId: number, others: OtherFace[]): void {
  db.run('DELETE FROM frame_faces WHERE picture_id = ?', pictureId);
  for (const { box, sequence } of others)
    db.run('INSERT INTO frame_faces VALUES (:pictureId, :sequence, :x, :y, :width, :height)', {
      ...{ pictureId, sequence },
      ...box,
    });
}
