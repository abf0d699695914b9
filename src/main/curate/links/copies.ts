// Which faces are copies of which. The labels play no part, so a copy in the wrong folder is found too.
import { dot, rowOf } from '../../base/matrix.ts';
import { inList } from '../../project/database.ts';
import type { Project } from '../../project/project.ts';
import { vectorSpace, type VectorSpace } from '../../vectors/vector-space.ts';
import { repeatedFaces } from './faces.ts';
import { copyReach, gatherSets, link, replaceableLinks } from './sets.ts';

type Links = Map<number, number[]>;

/** How far back in a video track a frame looks for one that it repeats. */
const framesCompared = 4;
/** Two boxes on one face differ by less than this. */
const plainlyLarger = 1.25;

/** Pairs off the faces of two pictures, most alike first. */
function linkPictures(
  project: Project,
  space: VectorSpace,
  links: Links,
  pictureIds: [number, number],
  least: number,
): void {
  const [first, second] = pictureIds.map((id) =>
    space.read(project.db.values('SELECT id FROM faces WHERE picture_id = ? ORDER BY id', id)),
  );
  const pairs = first!.ids.flatMap((a, row) =>
    second!.ids.map((b, other) => ({ a, b, similarity: dot(rowOf(first!, row), rowOf(second!, other)) })),
  );
  const taken = new Set<number>();
  for (const { a, b, similarity } of pairs.sort((x, y) => y.similarity - x.similarity)) {
    if (similarity < least || taken.has(a) || taken.has(b)) continue;
    taken.add(a).add(b);
    link(links, a, b);
  }
}

function faceLinks(project: Project): Links {
  const space = vectorSpace(project);
  const { matchSimilarity } = space;
  const links: Links = new Map();
  for (const [id, others] of replaceableLinks(project))
    for (const other of others)
      if (id < other) linkPictures(project, space, links, [id, other], matchSimilarity);

  for (const { first, second } of repeatedFaces(project)) link(links, first, second);

  // A face can hold still while the rest of the frame moves.
  const unchanged = 1 - (1 - matchSimilarity) / 16;
  const tracks = project.db.values<string>(
    'SELECT json_group_array(id ORDER BY time, source) FROM pictures WHERE sequence IS NOT NULL GROUP BY video, sequence',
  );
  for (const frames of tracks.map((json) => JSON.parse(json) as number[])) {
    frames.forEach((id, at) => {
      for (const earlier of frames.slice(Math.max(0, at - framesCompared), at))
        linkPictures(project, space, links, [earlier, id], unchanged);
    });
  }
  return links;
}

interface Copy {
  id: number;
  /** Lower is better, and outranks any size. */
  grade: number;
  size: number;
}

/**
 * Sets of faces that repeat each other, each with the one to keep first: the one that a person chose, or else the
 * usable one that is whole, then plainly the largest face, then in the largest picture, then the least compressed.
 */
export function copySets(project: Project, unusable: Map<number, unknown>): number[][] {
  const links = faceLinks(project);
  // Rejecting the copy that tidy kept is a word on all of them. Rejecting another is not.
  const ranked = project.db.rows<Copy>(
    `SELECT faces.id, max(faces.width, faces.height) AS size,
       iif(keep IS NOT NULL OR coalesce(named, '') IN ('face', 'vouched') OR origin = 'dataset', keep IS 0, 2 + 2 * (faces.id IN ${inList}) + truncated) AS grade
     FROM faces JOIN pictures ON pictures.id = picture_id LEFT JOIN fingerprints USING (picture_id)
     WHERE faces.id IN ${inList} AND state <> 'reference' AND NOT (keep IS 0 AND (verdict IS NULL OR unfit IS 'duplicate'))
     ORDER BY grade, pictures.width * pictures.height DESC, file_size DESC, faces.id`,
    JSON.stringify([...unusable.keys()]),
    JSON.stringify([...links.keys()]),
  );
  const copies = new Map(ranked.map((copy) => [copy.id, copy]));
  return gatherSets(links, copies.keys(), copyReach)
    .filter((set) => set.length > 1)
    .map((set) => {
      const best = set
        .flatMap((id) => copies.get(id) ?? [])
        .reduce((kept, other) =>
          other.grade === kept.grade && other.size > plainlyLarger * kept.size ? other : kept,
        );
      return [best.id, ...set.filter((id) => id !== best.id)];
    });
}
