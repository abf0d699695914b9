import type { Project } from '../../src/main/project/project.ts';

/** For each picture that overlays others as a whole, their ids. */
export function duplicateLinks({ db }: Project): Map<number, number[]> {
  const pairs = db
    .rows<{ a: number; b: number }>(
      "SELECT first_id AS a, second_id AS b FROM links WHERE kind = 'copy' AND first_face IS NULL",
    )
    .flatMap(({ a, b }) => [
      { a, b },
      { a: b, b: a },
    ]);
  return new Map([...Map.groupBy(pairs, ({ a }) => a)].map(([id, own]) => [id, own.map(({ b }) => b)]));
}
