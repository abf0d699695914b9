// A face's tags: a person's decisions come first, then what came with its picture, then what a model saw.
import {
  builtInTags,
  splitTags,
  type Coverage,
  type FaceTag,
  type TagCount,
  type VocabularyTag,
} from '../../shared/tags.ts';
import { counted } from '../../shared/text.ts';
import { inList } from './database.ts';
import type { Project } from './project.ts';
import { readSetting } from './settings.ts';

export const ownTags = ({ db }: Project): VocabularyTag[] =>
  (readSetting(db, 'vocabulary') ?? []) as VocabularyTag[];

/** The user's own tags take the place of built-in ones of the same name. */
export function vocabularyOf(project: Project): VocabularyTag[] {
  const all = [...builtInTags(project.settings.kind), ...ownTags(project)];
  return [...new Map(all.map((entry) => [entry.tag.toLowerCase(), entry])).values()];
}

const isUndecided =
  'NOT EXISTS (SELECT 1 FROM tag_decisions d WHERE d.face_id = t.face_id AND d.tag = t.tag)';

/** Among several faces, a labelled picture's tags describe the one that has its label. */
const faceTags = `
  WITH topics AS MATERIALIZED (
    SELECT value ->> 'tag' COLLATE NOCASE AS tag, value ->> 'topic' AS topic FROM json_each(?)),
  given AS NOT MATERIALIZED (
    SELECT faces.id AS face_id, tag, picture_tags.id AS place
    FROM faces JOIN picture_tags USING (picture_id) JOIN pictures ON pictures.id = picture_id
    WHERE face_count = 1 OR pictures.label_id IS NULL OR pictures.label_id = faces.label_id),
  face_tags AS NOT MATERIALIZED (
    SELECT face_id, tag, 'picture' AS source, place FROM given t WHERE ${isUndecided}
    UNION ALL SELECT face_id, tag, 'person', id FROM tag_decisions WHERE present
    UNION ALL SELECT face_id, tag, 'model', 0 FROM seen_tags t WHERE ${isUndecided} AND NOT EXISTS (
      SELECT 1 FROM given g WHERE g.face_id = t.face_id AND (g.tag = t.tag OR g.tag IN (
        SELECT tag FROM topics WHERE topic = (SELECT topic FROM topics WHERE tag = t.tag)))))`;

function query<Row>(project: Project, sql: string, ...parameters: unknown[]): Row[] {
  return project.db.rows(`${faceTags} ${sql}`, JSON.stringify(vocabularyOf(project)), ...parameters);
}

/** The picture's tags in their own order, then a person's, then the models'. Every face has an entry. */
export function tagsOf(project: Project, faceIds: number[]): Map<number, FaceTag[]> {
  const tags = new Map(faceIds.map((id): [number, FaceTag[]] => [id, []]));
  const rows = query<FaceTag & { id: number }>(
    project,
    `SELECT DISTINCT face_id AS id, tag, source AS "from" FROM face_tags WHERE face_id IN ${inList}
     ORDER BY source DESC, place, tag`,
    JSON.stringify(faceIds),
  );
  for (const { id, ...tag } of rows) tags.get(id)!.push(tag);
  return tags;
}

export function hasTags({ db }: Project): boolean {
  return ['picture_tags', 'seen_tags', 'tag_decisions'].some((table) => db.value(`SELECT 1 FROM ${table}`));
}

export function facesTagged(project: Project, tag: string): Set<number> {
  const rows = query<{ id: number }>(project, 'SELECT face_id AS id FROM face_tags WHERE tag = ?', tag);
  return new Set(rows.map(({ id }) => id));
}

export function countTags(project: Project, faceIds: number[]): TagCount[] {
  return query(
    project,
    `SELECT tag, count(DISTINCT face_id) AS faces FROM face_tags WHERE face_id IN ${inList}
     GROUP BY tag ORDER BY faces DESC, tag`,
    JSON.stringify(faceIds),
  );
}

export function coverageOf(project: Project, labelId: number): Coverage {
  const ids = project.db.values<number>('SELECT id FROM faces WHERE label_id = ? AND clean', labelId);
  const described = project.db.count(
    `SELECT count(DISTINCT face_id) FROM descriptions WHERE face_id IN ${inList}`,
    JSON.stringify(ids),
  );
  const tags = countTags(project, ids);
  const found = new Set(tags.map(({ tag }) => tag.toLowerCase()));
  const gaps = vocabularyOf(project)
    .filter(({ tag, wanted, threshold }) => wanted && threshold !== null && !found.has(tag.toLowerCase()))
    .map(({ wanted }) => `no ${wanted}`);
  return { faces: ids.length, tags, gaps: described > 0.9 * ids.length ? gaps : [] };
}

/** Gives faces some tags or takes them away, whatever a picture or a model says now or later. */
export function decideTags(project: Project, faceIds: number[], tags: string[], present: boolean): void {
  const title = `${present ? 'Tag' : 'Untag'} ${counted(faceIds.length, 'face')}: ${tags.join(', ')}`;
  project.edit(title, () => {
    for (const tag of tags.flatMap(splitTags)) {
      project.db.run(
        `INSERT INTO tag_decisions (face_id, tag, present) SELECT id, ?, ? FROM faces WHERE id IN ${inList}
         ON CONFLICT (face_id, tag) DO UPDATE SET present = excluded.present`,
        ...[tag, Number(present), JSON.stringify(faceIds)],
      );
    }
  });
}

/** They replace what the same source said before, and add to what others said of the same picture. */
export function storePictureTags({ db }: Project, pictureId: number, source: string, tags: string[]): void {
  db.run('DELETE FROM picture_tags WHERE picture_id = ? AND source = ?', pictureId, source);
  db.run(
    'INSERT OR IGNORE INTO picture_tags (picture_id, source, tag) SELECT ?, ?, value FROM json_each(?)',
    ...[pictureId, source, JSON.stringify(tags.flatMap(splitTags))],
  );
}
