import type { GroupSettings } from '../../../shared/curate.ts';
import { clamp } from '../../../shared/geometry.ts';
import type { JobControl } from '../../jobs/control.ts';
import type { Project } from '../../project/project.ts';
import { changedSince, lastChange } from '../../project/faces/changes.ts';
import { moveToGroup } from '../../project/faces/membership.ts';
import type { Workspace } from '../../project/workspace.ts';
import { withIndexFile } from '../../vectors/resident-index.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import type { VectorScale } from '../../vision/types.ts';
import { cutAt, type Merge } from './linkage.ts';
import { awaitsName, rememberGrouping } from './settings.ts';
import { linkFaces } from './tasks.ts';

interface Tree {
  key: string;
  change: number;
  ids: number[];
  merges: Merge[];
  /** Each face's similarity to its nearest neighbour, before smoothing. */
  nearest: Float32Array;
}

/** The last tree holds the groups at every strictness, so moving the slider only cuts it again. */
const trees = new WeakMap<Project, Tree>();

/** The embedder's group distance counts against this, or against all its range where that is narrower. */
const usualGroupDistance = 0.47;

/** What a distance is multiplied by. Half-way leaves it as it suits the model. */
const slackAt = (strictness: number) => 1.4 - 0.8 * strictness;

/**
 * The mean smoothed similarity that holds a group together. The more people there are, the likelier two of them are
 * to look alike by chance, so the closer a group must be.
 */
function thresholdFor(
  { groupDistance, matchSimilarity }: VectorScale,
  people: number,
  strictness: number,
): number {
  const distance = Math.max(0.25, 0.72 - 0.08 * Math.log2(people));
  return (
    1 -
    (distance * slackAt(strictness) * groupDistance) / clamp(1 - matchSimilarity, 1e-4, usualGroupDistance)
  );
}

/** How many groups of equal size would leave two faces as likely to share one. */
function peopleIn(roots: Int32Array): number {
  const sizes = new Int32Array(roots.length);
  for (const root of roots) sizes[root]!++;
  return roots.length ** 2 / sizes.reduce((sum, size) => sum + size * size, 0) || 1;
}

/** For each face, a number that its group shares. */
function cut({ ids, merges, nearest }: Tree, scale: VectorScale, strictness: number): Int32Array {
  const people = peopleIn(cutAt(merges, ids.length, thresholdFor(scale, 8, 0.5)));
  const roots = cutAt(merges, ids.length, thresholdFor(scale, people, strictness));
  // Smoothing draws every face towards some other, even one that resembles none.
  const least = 1 - scale.groupDistance * slackAt(strictness);
  return roots.map((root, row) => (nearest[row]! < least ? -1 - row : root));
}

async function treeOf(workspace: Workspace, settings: GroupSettings, control: JobControl): Promise<Tree> {
  const { project, pool } = workspace;
  const space = vectorSpace(project);
  const wanted = project.db.values<number>(`SELECT id FROM faces WHERE ${awaitsName(settings)} ORDER BY id`);
  const [key, change] = [[space.key, settings.includeSuggested].join(), lastChange(project)];

  // Faces that have been named since can stay in the tree; new ones call for another.
  const last = trees.get(project);
  const known = new Set(last?.ids);
  const isCurrent = last?.key === key && changedSince(project, last.change, 'vector').length === 0;
  if (isCurrent && wanted.every((id) => known.has(id))) return last;

  const floor = thresholdFor(space, 1, 0);
  const tree = await withIndexFile(project, wanted, control, async (file, ids) => ({
    key,
    change,
    ids,
    ...(await pool.run(linkFaces, { file, floor, threads: pool.size }, { ...control, timeoutMs: null })),
  }));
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
  const tree = await treeOf(workspace, settings, control);
  const { ids } = tree;
  control.signal.throwIfAborted();
  const roots = cut(tree, vectorSpace(project), settings.strictness);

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
