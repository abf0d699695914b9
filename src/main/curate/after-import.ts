import type { JobControl } from '../jobs/control.ts';
import { changedSince, lastChange } from '../project/faces/changes.ts';
import { openGroupShots, placeClaim } from '../project/faces/claims.ts';
import type { Project } from '../project/project.ts';
import { readSetting, writeSetting } from '../project/settings.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Judge } from './judge/judge.ts';
import { withJudge } from './judge/resident.ts';

/** How far the change log had come when group shots were last looked at. */
const placedUpTo = 'claimsPlaced';

function moveClaims(project: Project, judge: Judge, changed: number[]): void {
  for (const faces of openGroupShots(project, changed)) {
    const { labelId } = faces[0]!;
    const chanceOf = (id: number) =>
      judge.optionsOf(judge.index.rowOf(id)).find((option) => option.labelId === labelId && option.fit)
        ?.chance ?? 0;
    const holder = faces.find(({ holds }) => holds);
    const best = faces.reduce((a, b) => (chanceOf(b.id) > chanceOf(a.id) ? b : a));
    if (!holder || chanceOf(best.id) <= 1.2 * chanceOf(holder.id)) continue;
    placeClaim(project, holder.id, null);
    placeClaim(project, best.id, labelId);
  }
}

/** Runs once new faces and their vectors are stored: in group shots, moves each label to the face that looks like it. */
export async function afterImport({ project }: Workspace, control: JobControl): Promise<void> {
  const change = lastChange(project);
  const changed = changedSince(project, Number(readSetting(project.db, placedUpTo) ?? 0), 'vector');
  if (changed.length === 0) return;
  if (openGroupShots(project, changed).length > 0)
    await withJudge(project, control, (judge) => project.store(() => moveClaims(project, judge, changed)));
  writeSetting(project.db, placedUpTo, change);
}
