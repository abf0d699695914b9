import { smallestUsableFace, type Hit, type SourceId, type Tally } from '../../shared/collect.ts';
import type { Failure } from '../../shared/project.ts';
import type { Project } from '../project/project.ts';
import type { Search } from './searches.ts';

/**
 * A hit is `waiting`, then `queued` for import, then `usable`, `added` (with no usable face), `copy`, `faceless`,
 * `duplicate` or `failed`. A `known` one was in the project already, and an `unreachable` one may work later.
 * A `postponed` one was never tried, as far as the bound goes: its site asked for a pause.
 */
export type HitState =
  | 'waiting'
  | 'queued'
  | 'usable'
  | 'added'
  | 'copy'
  | 'faceless'
  | 'duplicate'
  | 'known'
  | 'failed'
  | 'unreachable'
  | 'postponed';

export interface StoredHit extends Required<Hit> {
  id: number;
  source: SourceId | null;
}

const longestCredit = 500;

const credit = (text?: string | null) =>
  text
    ?.replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .slice(0, longestCredit) || null;
/** The window shows a page as a link. */
const webPage = (url?: string | null) => (url && /^https?:\/\//i.test(url) ? url : null);

/** Returns how many were new to this search. */
export function addHits(
  { db }: Project,
  search: Search,
  hits: Hit[],
  source: SourceId | null,
  firstRank = 0,
): number {
  let rank = firstRank;
  for (const { url, page, licence, author } of hits) {
    rank += db.run(
      `INSERT OR IGNORE INTO search_hits (search_id, source, rank, url, page, licence, author)
       VALUES (?, ?, ?, ?, ?, ?, ?)`,
      ...[search.id, source, rank, url, webPage(page), credit(licence), credit(author)],
    );
  }
  return rank - firstRank;
}

/** The sources take turns, each giving its best first. */
export function waitingHits({ db }: Project, search: Search, count: number): StoredHit[] {
  return db.rows(
    `SELECT id, source, url, page, licence, author FROM search_hits
     WHERE search_id = ? AND state = 'waiting' ORDER BY rank, id LIMIT ?`,
    search.id,
    count,
  );
}

export function hasWaitingHits({ db }: Project, search: Search, source: SourceId): boolean {
  const sql = "SELECT 1 FROM search_hits WHERE search_id = ? AND state = 'waiting' AND source = ?";
  return db.value(sql, search.id, source) !== undefined;
}

export function markHit({ db }: Project, id: number, state: HitState, reason: string | null = null): void {
  db.run('UPDATE search_hits SET state = ?, reason = ? WHERE id = ?', state, reason, id);
}

/** Also those that a crash caught between their download and their import. */
export function retryUnreachableHits({ db }: Project, search: Search): void {
  db.run(
    `UPDATE search_hits SET state = 'waiting' WHERE search_id = ? AND (state IN ('unreachable', 'postponed')
       OR (state = 'queued' AND url NOT IN (SELECT source FROM pictures WHERE source = url)))`,
    search.id,
  );
}

/** Reads what the import made of the queued hits from the project itself, so a crash in between loses nothing. */
export function settleHits(project: Project, search: Search): void {
  const rows = project.db.rows<{
    id: number;
    faces: number | null;
    size: number | null;
    reason: string | null;
  }>(
    `SELECT hit.id, picture.face_count AS faces, failure.reason,
       (SELECT max(max(width, height)) FROM faces
        WHERE picture_id = picture.id AND label_id = picture.label_id AND state <> 'rejected') AS size
     FROM search_hits hit
     LEFT JOIN pictures picture ON picture.source = hit.url
     LEFT JOIN failures failure ON failure.source = hit.url
     WHERE search_id = ? AND hit.state = 'queued'`,
    search.id,
  );
  project.db.transaction(() => {
    for (const { id, faces, size, reason } of rows) {
      if (faces === null) markHit(project, id, reason === null ? 'duplicate' : 'failed', reason);
      else if (faces === 0) markHit(project, id, 'faceless');
      else markHit(project, id, (size ?? 0) >= smallestUsableFace ? 'usable' : 'added');
    }
  });
}

export interface HitTally extends Tally {
  /** Downloads, which a known hit does not need. */
  tries: number;
  unreachable: number;
}

export function tallyHits({ db }: Project, search: Search): HitTally {
  const rows = db.rows<{ state: HitState; count: number }>(
    'SELECT state, count(*) AS count FROM search_hits WHERE search_id = ? GROUP BY state',
    search.id,
  );
  const sum = (...states: HitState[]) =>
    rows.reduce((total, { state, count }) => total + (states.includes(state) ? count : 0), 0);
  const added = sum('usable', 'added', 'copy', 'faceless');
  const failed = sum('failed', 'unreachable');
  return {
    added,
    usable: sum('usable'),
    copies: sum('copy'),
    faceless: sum('faceless'),
    duplicates: sum('duplicate', 'known'),
    failed,
    postponed: sum('postponed'),
    unreachable: sum('unreachable'),
    tries: added + failed + sum('duplicate'),
  };
}

export function failedHits({ db }: Project, search: Search): Failure[] {
  return db.rows(
    `SELECT url AS source, reason FROM search_hits
     WHERE search_id = ? AND state IN ('failed', 'unreachable') ORDER BY id`,
    search.id,
  );
}

/** Every face in the pictures that this search added. */
export function countFaces({ db }: Project, search: Search): number {
  return db.count(
    `SELECT sum(face_count) FROM search_hits JOIN pictures ON pictures.source = url
     WHERE search_id = ? AND state IN ('usable', 'added', 'copy')`,
    search.id,
  );
}
