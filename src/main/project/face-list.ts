import type { FaceFilter, FaceSort } from '../../shared/project.ts';
import { inList } from './database.ts';
import type { Project } from './project.ts';

// The expressions match the schema's indexes to the letter.
const size = 'max(faces.width, faces.height)';

const orders: Record<FaceSort, string> = {
  added: 'faces.id',
  newest: 'faces.id DESC',
  label:
    'faces.label_id IS NULL, (SELECT name FROM labels WHERE labels.id = faces.label_id) COLLATE NOCASE, faces.label_id, faces.id',
  name: '(SELECT source FROM pictures WHERE pictures.id = picture_id), faces.id',
  largest: `${size} DESC`,
  smallest: size,
  doubtful: 'coalesce(confidence, score, 2)',
};

function conditionsFor(filter: FaceFilter): [sql: string, parameter: unknown][] {
  const conditions: [string, unknown][] = [
    filter.states ? [`state IN ${inList}`, JSON.stringify(filter.states)] : ['state <> ?', 'rejected'],
    ['faces.label_id = ?', filter.labelId],
    ['group_id = ?', filter.groupId],
    ['origin = ?', filter.origin],
    [`${size} >= ?`, filter.minSize],
    [`${size} <= ?`, filter.maxSize],
    [
      "picture_id IN (SELECT id FROM pictures WHERE source LIKE ? ESCAPE '\\')",
      filter.text ? `%${filter.text.replace(/[\\%_]/g, '\\$&')}%` : undefined,
    ],
  ];
  return conditions.filter(([, parameter]) => parameter !== undefined);
}

/** Views hold ids and fetch the faces that are on screen, so ranges and "select all" need no paging. */
export function listFaceIds(
  { db }: Project,
  filter: FaceFilter = {},
  sort: FaceSort = 'added',
  limit = -1,
): number[] {
  const conditions = conditionsFor(filter);
  // One JSON value crosses from SQLite several times faster than a row per id.
  const json = db.value<string>(
    `SELECT json_group_array(id) FROM (
       SELECT faces.id FROM faces WHERE ${conditions.map(([sql]) => sql).join(' AND ')} ORDER BY ${orders[sort]} LIMIT ?
     )`,
    ...conditions.map(([, parameter]) => parameter),
    limit,
  );
  return JSON.parse(json!) as number[];
}
