// Which copy is kept. The labels play no part, so a copy in the wrong folder is found too.
import { inList } from '../../project/database.ts';
import type { Project } from '../../project/project.ts';
import type { Finding } from './table.ts';

export type Link = Finding & { first: number; second: number };

export interface Copy {
  id: number;
  /** Lower is better, and outranks any detail. */
  grade: number;
}

/** A slow change links every frame of a video to the next, but the far ones are not copies of the first. */
const reach = 3;

/**
 * Each of `copies` heads a set of those that repeat it, unless a better one has taken it. Better is of a lower grade,
 * then beaten by fewer of its copies, then earlier in the list. What the list lacks heads no set.
 */
export function gatherCopies(links: Link[], copies: Copy[]): number[][] {
  const others = { copy: new Map<number, number[]>(), variant: new Map<number, number[]>(), moment: null };
  const losses = new Map<number, number>();
  for (const { first, second, kind, lead } of links) {
    const lists = others[kind];
    if (!lists?.get(first)?.push(second)) lists?.set(first, [second]);
    if (!lists?.get(second)?.push(first)) lists?.set(second, [first]);
    const loser = lead > 0 ? second : first;
    if (kind === 'copy' && lead !== 0) losses.set(loser, (losses.get(loser) ?? 0) + 1);
  }
  const ranked = copies.toSorted(
    (a, b) => a.grade - b.grade || (losses.get(a.id) ?? 0) - (losses.get(b.id) ?? 0),
  );
  const taken = new Set<number>();
  return ranked.flatMap(({ id: best }) => {
    if (taken.has(best)) return [];
    // A copy too poor to show an expression must not join two variants.
    const variants = others.variant.get(best) ?? [];
    const distances = new Map([[best, 0]]);
    for (const [id, distance] of distances) {
      taken.add(id);
      for (const second of (distance < reach && others.copy.get(id)) || [])
        if (!taken.has(second) && !distances.has(second) && !variants.includes(second))
          distances.set(second, distance + 1);
    }
    return distances.size > 1 ? [[...distances.keys()]] : [];
  });
}

/** Decides between copies that look the same. The newer formats need about half the bytes of JPEG. */
export const leastCompressedFirst = "file_size * iif(format IN ('webp', 'avif', 'heic', 'jxl'), 2, 1) DESC";

/** A reference picture is not exported, so it stands in for nothing. */
export const withoutReferences = `links JOIN pictures a ON a.id = first_id AND NOT a.reference
  JOIN pictures b ON b.id = second_id AND NOT b.reference`;

/**
 * Sets of faces that repeat each other, each with the one to keep first: the one that a person chose, or else the
 * usable one that is whole and free of text, with the most detail.
 */
export function copySets({ db }: Project, unusable: Map<number, unknown>): number[][] {
  const links = db.rows<Link>(
    `SELECT first_face AS first, second_face AS second, kind, lead FROM ${withoutReferences}
     WHERE first_face IS NOT NULL AND kind <> 'moment' ORDER BY 1, 2`,
  );
  // Rejecting the copy that tidy kept is a word on all of them. Rejecting another is not.
  const copies = db.rows<Copy>(
    `SELECT faces.id, iif(keep IS NOT NULL OR named IN ('face', 'vouched') OR origin = 'dataset', keep IS 0,
       2 + 4 * (faces.id IN ${inList}) + 2 * truncated + ifnull(text_share > 0, 0)) AS grade
     FROM faces JOIN pictures ON pictures.id = picture_id LEFT JOIN fingerprints USING (picture_id)
       LEFT JOIN face_measures ON face_id = faces.id
     WHERE faces.id IN ${inList} AND NOT (keep IS 0 AND (verdict IS NULL OR unfit IS 'duplicate'))
     ORDER BY ${leastCompressedFirst}, faces.id`,
    JSON.stringify([...unusable.keys()]),
    JSON.stringify(links.flatMap(({ first, second, kind }) => (kind === 'copy' ? [first, second] : []))),
  );
  return gatherCopies(links, copies);
}
