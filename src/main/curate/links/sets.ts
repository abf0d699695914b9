import type { Project } from '../../project/project.ts';

/** A slow pan links every frame of a video to the next, but the far ones are not copies of the first. */
export const copyReach = 2;

export function link(links: Map<number, number[]>, first: number, second: number): void {
  const add = (from: number, to: number) => links.get(from)?.push(to) ?? links.set(from, [to]);
  add(first, second);
  add(second, first);
}

const allPairs = 'SELECT first_id AS a, second_id AS b FROM duplicate_pairs';

/** For each picture that has near-duplicates, their ids. */
export const duplicateLinks = (project: Project): Map<number, number[]> => linksFrom(project, allPairs);

/** Only those that can stand in for each other. A video's frame is stored once for each face in it, and cannot. */
export const replaceableLinks = (project: Project): Map<number, number[]> =>
  linksFrom(
    project,
    `${allPairs} WHERE NOT EXISTS (
       SELECT 1 FROM pictures one, pictures other, faces f, faces g
       WHERE one.id = first_id AND other.id = second_id AND one.sequence <> other.sequence AND one.video = other.video
         AND f.picture_id = one.id AND g.picture_id = other.id
         AND (abs(f.x - g.x) > f.width / 2 OR abs(f.y - g.y) > f.height / 2))`,
  );

function linksFrom({ db }: Project, query: string): Map<number, number[]> {
  const links = new Map<number, number[]>();
  for (const { a, b } of db.each<{ a: number; b: number }>(query)) link(links, a, b);
  return links;
}

/** Each of `starts` in turn, unless it is taken, heads a set of the free pictures within `reach` links of it. */
export function gatherSets(
  links: Map<number, number[]>,
  starts: Iterable<number>,
  reach = Infinity,
): number[][] {
  const taken = new Set<number>();
  const sets: number[][] = [];
  for (const start of starts) {
    if (taken.has(start)) continue;
    const distances = new Map([[start, 0]]);
    for (const [id, distance] of distances) {
      taken.add(id);
      if (distance === reach) continue;
      for (const next of links.get(id) ?? []) {
        if (!taken.has(next) && !distances.has(next)) distances.set(next, distance + 1);
      }
    }
    sets.push([...distances.keys()]);
  }
  return sets;
}
