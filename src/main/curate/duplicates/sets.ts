import type { Project } from '../../project/project.ts';

/** For each picture that has near-duplicates, their ids. */
export function duplicateLinks({ db }: Project): Map<number, number[]> {
  const links = new Map<number, number[]>();
  const link = (from: number, to: number) => links.get(from)?.push(to) ?? links.set(from, [to]);
  const pairs = db.each<{ a: number; b: number }>(
    'SELECT first_id AS a, second_id AS b FROM duplicate_pairs',
  );
  for (const { a, b } of pairs) {
    link(a, b);
    link(b, a);
  }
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
