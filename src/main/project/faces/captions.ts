import { counted } from '../../../shared/text.ts';
import { inList } from '../database.ts';
import type { Project } from '../project.ts';

export interface CaptionEdit {
  faceId: number;
  /** Blank brings back the caption that an export makes. */
  text: string;
}

/** The captions that a person wrote, in which `{label}` stands for the face's label. */
export function editedCaptionsOf({ db }: Project, faceIds: number[]): Map<number, string> {
  const rows = db.rows<{ id: number; caption: string }>(
    `SELECT id, caption FROM faces WHERE id IN ${inList} AND caption IS NOT NULL`,
    JSON.stringify(faceIds),
  );
  return new Map(rows.map(({ id, caption }) => [id, caption]));
}

/** A label at the start is kept as `{label}`, so that the caption follows when the face's name changes. */
export function editCaptions(project: Project, edits: CaptionEdit[]): void {
  const { db } = project;
  project.edit(`Edit ${counted(edits.length, 'caption')}`, () => {
    for (const { faceId, text } of edits) {
      const label = db.value<string>(
        'SELECT name FROM labels WHERE id = (SELECT label_id FROM faces WHERE id = ?)',
        faceId,
      );
      const opensWithLabel = label !== undefined && `${text},`.startsWith(`${label},`);
      const caption = opensWithLabel ? `{label}${text.slice(label.length)}` : text;
      db.run('UPDATE faces SET caption = ? WHERE id = ?', text.trim() === '' ? null : caption, faceId);
    }
  });
}
