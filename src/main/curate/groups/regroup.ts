import type { GroupSettings } from '../../../shared/curate.ts';
import type { JobControl } from '../../jobs/control.ts';
import { handOver } from '../../neighbours/hand-over.ts';
import type { Project } from '../../project/project.ts';
import { moveToGroup } from '../../project/faces/membership.ts';
import type { Workspace } from '../../project/workspace.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import { cutAt, type Merge } from './linkage.ts';
import { awaitsName, rememberGrouping } from './settings.ts';
import { linkFaces } from './tasks.ts';

interface Tree {
  key: string;
  ids: number[];
  merges: Merge[];
}

/** The last tree holds the groups at every strictness, so moving the slider only cuts it again. */
const trees = new WeakMap<Project, Tree>();

/** The mean similarity that holds a group together. Half-way is the distance that suits the model. */
function thresholdFor(groupDistance: number, strictness: number): number {
  return 1 - groupDistance * (1.4 - 0.8 * strictness);
}

async function treeOf(
  { project, pool }: Workspace,
  settings: GroupSettings,
  control: JobControl,
): Promise<Tree> {
  const space = vectorSpace(project);
  const wanted = project.db.values<number>(`SELECT id FROM faces WHERE ${awaitsName(settings)} ORDER BY id`);
  const boxes = project.db.value<number>(
    'SELECT total(x + 2 * y + 3 * width + 5 * height + 7 * angle) FROM faces',
  );
  const key = [space.key, settings.includeSuggested, boxes].join();

  // Faces that have been named since can stay in the tree; new ones call for another.
  const last = trees.get(project);
  const known = new Set(last?.ids);
  if (last?.key === key && wanted.every((id) => known.has(id))) return last;

  const vectors = space.read(wanted);
  if (vectors.ids.length < 2) return { key, ids: vectors.ids, merges: [] };
  const floor = thresholdFor(space.groupDistance, 0);
  const merges = await handOver(vectors, (matrix) =>
    pool.run(linkFaces, { matrix, floor, threads: pool.size }, { ...control, timeoutMs: null }),
  );
  const tree = { key, ids: vectors.ids, merges };
  trees.set(project, tree);
  return tree;
}

/** Replaces all groups, as one undo step. A face that resembles no other gets none. */
export async function regroup(
  workspace: Workspace,
  settings: GroupSettings,
  control: JobControl,
): Promise<void> {
  const { project } = workspace;
  const { db } = project;
  const lastFaceId = db.count('SELECT max(id) FROM faces');
  const { ids, merges } = await treeOf(workspace, settings, control);
  control.signal.throwIfAborted();
  const roots = cutAt(
    merges,
    ids.length,
    thresholdFor(vectorSpace(project).groupDistance, settings.strictness),
  );

  const waiting = new Set(db.values<number>(`SELECT id FROM faces WHERE ${awaitsName(settings)}`));
  const rows = [...ids.keys()].filter((row) => waiting.has(ids[row]!));
  const groupOf = new Map<number, number>();
  for (const members of Map.groupBy(rows, (row) => roots[row]).values()) {
    // A group takes its first face's id, so that most faces keep theirs, and the undo step stays small.
    if (members.length > 1) for (const row of members) groupOf.set(ids[row]!, ids[members[0]!]!);
  }
  project.edit('Group faces', () => {
    const faces = db.rows<{ id: number; groupId: number | null }>(
      'SELECT id, group_id AS groupId FROM faces',
    );
    for (const { id, groupId } of faces) {
      const next = groupOf.get(id) ?? null;
      if (next !== groupId) moveToGroup(project, [id], next);
    }
    rememberGrouping(project, { ...settings, lastFaceId });
  });
}
