import type { GivenSplit } from '../../shared/adding.ts';
import type { Picture, Provenance } from '../../shared/project.ts';
import { UserError } from '../base/errors.ts';
import { inList } from './database.ts';
import type { Project } from './project.ts';

export interface StoredPicture extends Picture {
  /** The absolute path of the original's bytes. */
  file: string;
}

type PictureRow = Omit<StoredPicture, 'truncated'> & { truncated: number };

/** In id order; ids that do not exist are left out. */
export function getPictures(project: Project, ids: number[]): StoredPicture[] {
  const rows = project.db.rows<PictureRow>(
    `SELECT id, hash, file, source, format, width, height, truncated, label_id AS labelId,
       page, licence, author, video, sequence, time
     FROM pictures WHERE id IN ${inList} ORDER BY id`,
    JSON.stringify(ids),
  );
  return rows.map((row) => ({ ...row, file: project.path(row.file), truncated: row.truncated === 1 }));
}

export function getPicture(project: Project, id: number): StoredPicture {
  const [picture] = getPictures(project, [id]);
  if (!picture) throw new UserError(`There is no picture ${id}.`);
  return picture;
}

export function findPictureId({ db }: Project, hash: string): number | undefined {
  return db.value('SELECT id FROM pictures WHERE hash = ?', hash);
}

export function facelessPictureIds({ db }: Project): number[] {
  return db.values('SELECT id FROM pictures WHERE face_count = 0 AND dismissed = 0 ORDER BY id');
}

export interface NewPicture extends Omit<Picture, 'id' | keyof Provenance>, Partial<Provenance> {
  /** Relative to the project with forward slashes, or absolute for a linked original. */
  file: string;
  detectedWith: string | null;
  givenSplit?: GivenSplit;
}

const noProvenance: Provenance = {
  page: null,
  licence: null,
  author: null,
  video: null,
  sequence: null,
  time: null,
};

export function insertPicture({ db }: Project, picture: NewPicture): number {
  return db.insert(
    `INSERT INTO pictures (hash, file, source, format, width, height, truncated, label_id,
       page, licence, author, video, sequence, time, detected_with, given_split)
     VALUES (:hash, :file, :source, :format, :width, :height, :truncated, :labelId,
       :page, :licence, :author, :video, :sequence, :time, :detectedWith, :givenSplit)`,
    {
      ...noProvenance,
      ...picture,
      truncated: Number(picture.truncated),
      givenSplit: picture.givenSplit ?? null,
    },
  );
}
