import type { Group, GroupSettings } from '../../../shared/curate.ts';
import { counted } from '../../../shared/text.ts';
import { UserError } from '../../base/errors.ts';
import { evenSample } from '../../base/lists.ts';
import { handOver } from '../../neighbours/hand-over.ts';
import { labelFaces, rejectFaces } from '../../project/faces/decisions.ts';
import { moveToGroup } from '../../project/faces/membership.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import { byLikeness } from '../typical.ts';
import { awaitsName, lastGrouping } from './settings.ts';
import { bisectFaces } from './tasks.ts';

export interface Grouping extends GroupSettings {
  /** Largest first. */
  groups: Group[];
  /** Faces to be named that are in no group, and how many of those came after the last grouping. */
  ungrouped: number;
  newFaces: number;
}

export function listGroups(project: Project): Grouping {
  const { lastFaceId, ...settings } = lastGrouping(project);
  const { db } = project;
  const rows = db.rows<{ id: number; size: number; faces: string }>(
    `SELECT group_id AS id, count(*) AS size, json_group_array(id) AS faces FROM faces
     WHERE group_id IS NOT NULL AND ${awaitsName(settings)} GROUP BY group_id ORDER BY size DESC, group_id`,
  );
  const ungroupedAfter = (id: number) =>
    db.count(`SELECT count(*) FROM faces WHERE group_id IS NULL AND ${awaitsName(settings)} AND id > ?`, id);
  return {
    ...settings,
    groups: rows.map(({ faces, ...group }) => ({
      ...group,
      sample: evenSample(JSON.parse(faces) as number[], 3),
    })),
    ungrouped: ungroupedAfter(0),
    newFaces: ungroupedAfter(lastFaceId),
  };
}

function membersOf(project: Project, groupId: number | null): number[] {
  const condition = awaitsName(lastGrouping(project));
  return project.db.values(`SELECT id FROM faces WHERE group_id IS ? AND ${condition} ORDER BY id`, groupId);
}

function requireMembers(project: Project, groupIds: number[]): number[] {
  return [...new Set(groupIds)].flatMap((groupId) => {
    const members = membersOf(project, groupId);
    if (members.length === 0) throw new UserError(`There is no group ${groupId}.`);
    return members;
  });
}

/** The most typical first, so that strays gather at the end. Null gives the faces in no group. */
export function facesInGroup(project: Project, groupId: number | null): number[] {
  const members = membersOf(project, groupId);
  return groupId === null ? members : byLikeness(project, members);
}

export function nameGroups(project: Project, groupIds: number[], name: string): number {
  return labelFaces(project, requireMembers(project, groupIds), name, { together: true });
}

export function rejectGroups(project: Project, groupIds: number[]): number {
  return rejectFaces(project, requireMembers(project, groupIds));
}

/** Into the first of them, whose id is returned. */
export function mergeGroups(project: Project, groupIds: number[]): number {
  const count = new Set(groupIds).size;
  if (count < 2) throw new UserError('Choose two or more groups to merge.');
  project.edit(`Merge ${count} groups`, () =>
    moveToGroup(project, requireMembers(project, groupIds), groupIds[0]!),
  );
  return groupIds[0]!;
}

/** Makes these faces a group of their own, and returns its id. */
export function splitOff(project: Project, faceIds: number[]): number {
  const groupId = project.db.count('SELECT max(group_id) FROM faces') + 1;
  project.edit(`Split off ${counted(faceIds.length, 'face')}`, () => moveToGroup(project, faceIds, groupId));
  return groupId;
}

/** Cuts a group in two where its faces differ most. Returns the id of the smaller part. */
export async function splitGroup({ project, pool }: Workspace, groupId: number): Promise<number> {
  const vectors = vectorSpace(project).read(requireMembers(project, [groupId]));
  if (vectors.ids.length < 2) throw new UserError(`Group ${groupId} has too few faces to split.`);
  const rows = await handOver(vectors, (matrix) => pool.run(bisectFaces, matrix, { urgent: true }));
  return splitOff(
    project,
    rows.map((row) => vectors.ids[row]!),
  );
}
