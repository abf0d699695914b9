import type { Fingerprint } from '../curate/duplicates/fingerprint.ts';
import { leastLikeness } from '../curate/duplicates/search.ts';
import { comparePairs, takeFingerprint, type Pair } from '../curate/duplicates/tasks.ts';
import type { JobControl } from '../jobs/control.ts';
import { forEachPicture } from '../process/for-each-picture.ts';
import type { Workspace } from '../project/workspace.ts';
import { markHit } from './hits.ts';
import type { Search } from './searches.ts';

const candidatesEach = 4;

/** The label's pictures by id, as far as they have been looked at. */
export type Fingerprints = Map<number, Fingerprint>;

function similarity({ outline: first }: Fingerprint, { outline: second }: Fingerprint): number {
  return first.reduce((sum, value, index) => sum + value * second[index]!, 0);
}

async function isCopy({ pool }: Workspace, fingerprints: Fingerprints, id: number): Promise<boolean> {
  const own = fingerprints.get(id);
  if (!own) return false;
  const candidates = [...fingerprints]
    .filter(([otherId]) => otherId < id)
    .map(([otherId, other]) => ({ id: otherId, miniature: other.miniature, score: similarity(own, other) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, candidatesEach);
  const likenesses = await pool.run(comparePairs, {
    pairs: candidates.map((other): Pair => [other.id, id]),
    miniatures: [...candidates, { id, miniature: own.miniature }],
  });
  return likenesses.some((likeness) => likeness >= leastLikeness);
}

/**
 * The web holds a popular picture in many sizes. Such a copy of one that the label has is kept, since it may be
 * the better one, but its face does not count towards the goal. Only the label's own pictures are compared.
 */
export async function discountCopies(
  workspace: Workspace,
  search: Search,
  fingerprints: Fingerprints,
  control: JobControl,
): Promise<void> {
  const { project, pool } = workspace;
  const fresh = project.db
    .rows<{ hitId: number; pictureId: number }>(
      `SELECT hit.id AS hitId, pictures.id AS pictureId FROM search_hits hit JOIN pictures ON pictures.source = url
       WHERE search_id = ? AND state = 'usable'`,
      search.id,
    )
    .filter(({ pictureId }) => !fingerprints.has(pictureId));
  if (fresh.length === 0) return;
  const labelled = project.db.values<number>(
    'SELECT DISTINCT picture_id FROM faces JOIN labels ON labels.id = label_id WHERE name = ?',
    search.label,
  );
  await forEachPicture(
    workspace,
    {
      detail: 'Looking for copies',
      pictureIds: labelled.filter((id) => !fingerprints.has(id)),
      compute: (original) => pool.runPatiently(takeFingerprint, original),
      store: ({ id }, fingerprint) => fingerprints.set(id, fingerprint),
    },
    control,
  );
  for (const { hitId, pictureId } of fresh) {
    if (await isCopy(workspace, fingerprints, pictureId)) markHit(project, hitId, 'copy');
  }
}
