import { inList } from '../database.ts';
import type { Project } from '../project.ts';

export function moveToGroup({ db }: Project, faceIds: number[], groupId: number | null): void {
  db.run(`UPDATE faces SET group_id = ? WHERE id IN ${inList}`, groupId, JSON.stringify(faceIds));
}
