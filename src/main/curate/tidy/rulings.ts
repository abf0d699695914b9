// Puts identity, copies and flaws together into what becomes of each face.
import type { Rejection, Verdict } from '../../../shared/tidy.ts';
import type { Ruling } from '../../project/faces/judgements.ts';
import { isJudgeable } from '../../project/faces/sql.ts';
import type { Project } from '../../project/project.ts';
import { closeTo, type Judged } from '../judge/judge.ts';
import { copySets } from '../links/index.ts';
import { identities, type Identity } from './identity.ts';
import { unusableFaces } from './unusable.ts';

interface OpenFace {
  id: number;
  verdict: Verdict | null;
  unfit: Rejection | null;
  /** What its source or its group's name says. */
  givenLabelId: number | null;
  judgedId: number | null;
  isAnnotated: number;
}

export type Change = Ruling & { before: OpenFace };

const firmness = ({ is }: Identity) => ['unsure', 'sure'].indexOf(is);

function rowFinder(ids: Int32Array): (id: number) => number {
  const rows = new Int32Array((ids.at(-1) ?? 0) + 1).fill(-1);
  ids.forEach((id, row) => (rows[id] = row));
  return (id) => rows[id] ?? -1;
}

function rulingOn({ id, givenLabelId }: OpenFace, identity: Identity): Omit<Ruling, 'unfit'> {
  const plain = { id, labelId: null, chance: null, worth: null };
  if (!('labelId' in identity)) return { ...plain, verdict: identity.is === 'nobody' ? 'kept' : identity.is };
  const { labelId, chance } = identity;
  if (identity.is === 'unsure')
    return {
      id,
      verdict: 'unsure',
      labelId: givenLabelId ? null : labelId,
      chance,
      worth: 4 * chance * (1 - chance),
    };
  if (labelId === givenLabelId) return { ...plain, verdict: 'kept', chance };
  return { ...plain, verdict: givenLabelId === null ? 'labelled' : 'relabelled', labelId, chance };
}

/** A question is worth its own doubt and that of the faces like it, which then count for no other question. */
function spreadWorth(changes: Change[], judged: Judged, rowOf: (id: number) => number): void {
  const questions = new Map(
    changes.filter(({ worth }) => worth !== null).map((change) => [change.id, change]),
  );
  const fellowsOf = (id: number) =>
    closeTo(judged, rowOf(id))
      .map((row) => judged.ids[row]!)
      .filter((other) => questions.has(other));
  const covered = new Set<number>();
  const worths = [...questions.keys()]
    .map((id) => ({ id, fellows: fellowsOf(id) }))
    .sort((a, b) => b.fellows.length - a.fellows.length)
    .map(({ id, fellows }) => {
      const own = questions.get(id)!.worth!;
      if (covered.has(id)) return { id, worth: own / 4 };
      const settled = fellows.filter((other) => !covered.has(other));
      for (const other of [id, ...settled]) covered.add(other);
      return { id, worth: own + settled.length };
    });
  for (const { id, worth } of worths) questions.get(id)!.worth = worth;
}

/** What tidy would change among the open faces that meet an SQL condition, with every question that it has on them. */
export function rule(
  project: Project,
  judged: Judged,
  condition: string,
  ...parameters: unknown[]
): Change[] {
  const rowOf = rowFinder(judged.ids);
  const identityAt = identities(judged, project.settings.kind !== 'whole');
  const identityOf = (id: number): Identity => (rowOf(id) < 0 ? { is: 'nobody' } : identityAt(rowOf(id)));
  const unusable = unusableFaces(project);
  const copiesOf = new Map(copySets(project, unusable).map(([keptId, ...others]) => [keptId!, others]));
  const copies = new Set([...copiesOf.values()].flat());

  function ruleOn(face: OpenFace): Ruling {
    const { id } = face;
    // The best copy may lie in the wrong folder, or in none.
    const identity = (copiesOf.get(id) ?? [])
      .filter((other) => judged.claims[rowOf(other)] !== judged.claims[rowOf(id)])
      .map(identityOf)
      .filter(({ is }) => is === 'sure' || face.givenLabelId === null)
      .reduce((best, other) => (firmness(other) > firmness(best) ? other : best), identityOf(id));
    const isNoFace = face.unfit === 'not-a-face' && identity.is !== 'sure';
    const unfit = copies.has(id) ? 'duplicate' : (unusable.get(id) ?? (isNoFace ? 'not-a-face' : null));
    return { ...rulingOn(face, identity), unfit: face.isAnnotated ? null : unfit };
  }

  const changes = project.db
    .rows<OpenFace>(
      `SELECT id, verdict, unfit, judged_label_id AS judgedId, origin = 'dataset' AS isAnnotated,
         coalesce(name_id, iif(instr(refused, ',' || claim_id || ','), NULL, claim_id)) AS givenLabelId
       FROM faces WHERE ${isJudgeable} AND ${condition} ORDER BY id`,
      ...parameters,
    )
    .map((before) => ({ ...ruleOn(before), before }));
  spreadWorth(changes, judged, rowOf);
  return changes;
}
