import { evenSample } from '../base/lists.ts';
import type { Project } from '../project/project.ts';

export interface LabelSample {
  /** Null for the faces without a label. */
  labelId: number | null;
  count: number;
  /** A few of them, spread over its folders. */
  faceIds: number[];
}

const [mostLabels, facesEach] = [8, 8];

/** The commonest labels among an import's faces, as they are now. One look shows whether each is one person. */
export function facesOfImport({ db }: Project, number: number): LabelSample[] {
  const labels = db.rows<{ labelId: number | null; count: number; ids: string }>(
    `SELECT label_id AS labelId, count(*) AS count, json_group_array(id) AS ids FROM faces
     WHERE state <> 'rejected' AND picture_id IN (SELECT picture_id FROM picture_sources WHERE seen_in = ?)
     GROUP BY label_id ORDER BY label_id IS NULL, count DESC, label_id LIMIT ?`,
    ...[number, mostLabels],
  );
  return labels.map(({ ids, ...label }) => ({
    ...label,
    faceIds: evenSample(JSON.parse(ids) as number[], facesEach),
  }));
}
