// Puts identity, copies and flaws together into what becomes of each face.
import type { Verdict } from '../../../shared/tidy.ts';
import type { Ruling } from '../../project/faces/verdicts.ts';
import type { Project } from '../../project/project.ts';
import { closeTo, type Judged } from '../judge/judge.ts';
import { copySets } from './copies.ts';
import { identities, type Identity } from './identity.ts';
import { unusableFaces } from './unusable.ts';

/** A face that no person has decided, as it stands. */
export interface OpenFace {
  id: number;
  verdict: Verdict | null;
  labelId: number | null;
  /** Before tidy first looked at it. */
  givenLabelId: number | null;
  confidence: number | null;
}

export type Change = Ruling & { before: OpenFace };

const firmness = ({ is }: Identity) => ['unsure', 'sure'].indexOf(is);

function rowFinder(ids: Int32Array): (id: number) => number {
  const rows = new Int32Array((ids.at(-1) ?? 0) + 1).fill(-1);
  ids.forEach((id, row) => (rows[id] = row));
  return (id) => rows[id] ?? -1;
}

function unchanged({ id, labelId, givenLabelId, confidence }: OpenFace, verdict: Verdict): Ruling {
  return {
    id,
    verdict,
    labelId: givenLabelId,
    confidence: labelId === givenLabelId ? confidence : null,
    question: null,
  };
}

function rulingOn(face: OpenFace, identity: Identity): Ruling {
  const kept = unchanged(face, 'kept');
  switch (identity.is) {
    case 'sure': {
      const { labelId, chance } = identity;
      if (labelId === face.givenLabelId) return kept;
      return {
        ...kept,
        verdict: face.givenLabelId === null ? 'labelled' : 'relabelled',
        labelId,
        confidence: chance,
      };
    }
    case 'unsure': {
      const { labelId, chance } = identity;
      // The answer settles the face, so it must be about the label that the face has.
      const question = { labelId: face.givenLabelId ?? labelId, chance, worth: 4 * chance * (1 - chance) };
      return { ...kept, verdict: 'unsure', question };
    }
    case 'bystander':
      return { ...kept, verdict: 'bystander', labelId: null, confidence: null };
    case 'stranger':
      return { ...kept, verdict: 'stranger' };
    case 'nobody':
      return kept;
  }
}

/** A question is worth its own doubt and that of the faces like it, which then count for no other question. */
function spreadWorth(changes: Change[], judged: Judged, rowOf: (id: number) => number): void {
  const questions = new Map(changes.flatMap(({ id, question }) => (question ? [[id, question]] : [])));
  const fellowsOf = (id: number) =>
    closeTo(judged, rowOf(id))
      .map((row) => judged.ids[row]!)
      .filter((other) => questions.get(other)?.labelId === questions.get(id)!.labelId);
  const covered = new Set<number>();
  const worths = [...questions.keys()]
    .map((id) => ({ id, fellows: fellowsOf(id) }))
    .sort((a, b) => b.fellows.length - a.fellows.length)
    .map(({ id, fellows }) => {
      const own = questions.get(id)!.worth;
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
    const rejection = copies.has(id) ? 'duplicate' : unusable.get(id);
    if (rejection) return unchanged(face, rejection);
    // The best copy may lie in the wrong folder, or in none.
    const identity = (copiesOf.get(id) ?? [])
      .filter((other) => judged.claims[rowOf(other)] !== judged.claims[rowOf(id)])
      .map(identityOf)
      .filter(({ is }) => is === 'sure' || face.givenLabelId === null)
      .reduce((best, other) => (firmness(other) > firmness(best) ? other : best), identityOf(id));
    if (face.verdict === 'not-a-face' && identity.is !== 'sure') return unchanged(face, 'not-a-face');
    return rulingOn(face, identity);
  }

  const changes: Change[] = [];
  const faces = project.db.each<OpenFace>(
    `SELECT id, verdict, label_id AS labelId, iif(verdict IS NULL, label_id, former_label_id) AS givenLabelId, confidence
     FROM faces WHERE NOT decided AND ${condition} ORDER BY id`,
    ...parameters,
  );
  for (const before of faces) {
    const ruling = ruleOn(before);
    if (ruling.question || ruling.verdict !== before.verdict || ruling.labelId !== before.labelId)
      changes.push({ ...ruling, before });
  }
  spreadWorth(changes, judged, rowOf);
  return changes;
}
