import type { FaceFilter, FaceSort } from '../../../shared/project.ts';
import { inList } from '../database.ts';
import type { Project } from '../project.ts';
import { valuesInSlices } from '../slices.ts';

// The expressions and join orders here let each sort walk an index and stop at the limit.
const size = 'max(faces.width, faces.height)';
const rejected = "state = 'rejected'";

interface Scan {
  order: string;
  from?: string;
  where?: string;
}

const scans: Record<FaceSort, Scan[]> = {
  added: [{ order: 'faces.id' }],
  newest: [{ order: 'faces.id DESC' }],
  label: [
    {
      from: 'labels CROSS JOIN faces ON label_id = labels.id',
      order: 'name COLLATE NOCASE, labels.id, faces.id',
    },
    { where: 'label_id IS NULL', order: 'faces.id' },
  ],
  name: [{ from: 'pictures JOIN faces ON picture_id = pictures.id', order: 'source, pictures.id, faces.id' }],
  largest: [{ order: `${size} DESC` }],
  smallest: [{ order: size }],
  doubtful: [{ order: 'coalesce(chance, score, 2)' }],
};

type Condition = [sql: string, ...parameters: unknown[]];

function stateCondition({ states }: FaceFilter): Condition {
  // Few faces are rejected, so their ids are cheaper to look in than each face's row.
  if (!states) return [`faces.id NOT IN (SELECT id FROM faces WHERE ${rejected})`];
  if (states.length > 0 && states.every((state) => state === 'rejected')) return [rejected];
  if (states.length > 0 && states.every((state) => state === 'unlabelled'))
    return ["faces.label_id IS NULL AND state = 'unlabelled'"];
  return [`state IN ${inList}`, JSON.stringify(states)];
}

function conditionsFor(filter: FaceFilter): Condition[] {
  const pattern = filter.text ? `%${filter.text.replace(/[\\%_]/g, '\\$&')}%` : undefined;
  const optional: Condition[] = [
    ['faces.label_id = ?', filter.labelId],
    ['group_id = ?', filter.groupId],
    ['origin = ?', filter.origin],
    ['unsure = ?', filter.unsure === undefined ? undefined : Number(filter.unsure)],
    [`${size} >= ?`, filter.minSize],
    [`${size} <= ?`, filter.maxSize],
    ["picture_id IN (SELECT id FROM pictures WHERE source LIKE ? ESCAPE '\\')", pattern],
  ];
  return [stateCondition(filter), ...optional.filter(([, parameter]) => parameter !== undefined)];
}

/** Views hold ids and fetch the faces that are on screen, so ranges and "select all" need no paging. */
export function listFaceIds(
  { db }: Project,
  filter: FaceFilter = {},
  sort: FaceSort = 'added',
  limit = Number.MAX_SAFE_INTEGER,
): number[] {
  const conditions = conditionsFor(filter);
  let ids: number[] = [];
  for (const { from = 'faces', where = 'true', order } of scans[sort]) {
    // One JSON value crosses from SQLite several times faster than a row per id.
    const json = db.value<string>(
      `SELECT json_group_array(id) FROM (
         SELECT faces.id FROM ${from} WHERE ${[where, ...conditions.map(([sql]) => sql)].join(' AND ')}
         ORDER BY ${order} LIMIT ?
       )`,
      ...conditions.flatMap(([, ...parameters]) => parameters),
      limit - ids.length,
    );
    ids = ids.concat(JSON.parse(json!) as number[]);
  }
  return ids;
}

/** The same, for the window. It opens on the list of all faces, which must not hold up its first thumbnails. */
export async function listFaceIdsGently(
  project: Project,
  filter: FaceFilter = {},
  sort: FaceSort = 'added',
  limit?: number,
): Promise<number[]> {
  const isEverything = limit === undefined && !filter.states && conditionsFor(filter).length === 1;
  if (!isEverything || (sort !== 'added' && sort !== 'newest'))
    return listFaceIds(project, filter, sort, limit);
  const ids = await valuesInSlices(project.db, { column: 'id', table: 'faces', where: `NOT ${rejected}` });
  return sort === 'added' ? ids : ids.reverse();
}

/** Of all faces, or of these, in order. */
export function existingFaceIds({ db }: Project, among?: number[]): number[] {
  if (among)
    return db.values(`SELECT id FROM faces WHERE id IN ${inList} ORDER BY id`, JSON.stringify(among));
  return db.values('SELECT id FROM faces ORDER BY id');
}

export function picturesOfFaces({ db }: Project, ids: number[]): number[] {
  return db.values(`SELECT DISTINCT picture_id FROM faces WHERE id IN ${inList}`, JSON.stringify(ids));
}
