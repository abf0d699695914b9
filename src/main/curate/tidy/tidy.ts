import type { TidyReport } from '../../../shared/tidy.ts';
import { gently } from '../../base/steps.ts';
import type { JobControl } from '../../jobs/control.ts';
import { embedMissing } from '../../process/embed-missing.ts';
import { noteTidied, picturesToJudgeAgain } from '../../project/faces/judgements.ts';
import { cleanFaces } from '../../project/faces/read.ts';
import type { Workspace } from '../../project/workspace.ts';
import { withIndex } from '../../vectors/resident-index.ts';
import { spaceKey } from '../../vectors/vector-space.ts';
import { withJudge } from '../judge/resident.ts';
import { mixedLabels } from '../labels/mixed.ts';
import { updateLinks } from '../links/index.ts';
import { measureMissing } from '../quality/measure-missing.ts';
import { apply, isSomeone, rule, type Change } from './rulings.ts';
import { falseAlarmsAmong } from './second-look.ts';
import { boxWholePictures } from './whole-pictures.ts';

/** What tidy would change in these pictures, or in all. It changes no face. */
async function review(workspace: Workspace, control: JobControl, among?: number[]) {
  const { project } = workspace;
  // Pictures that an import adds meanwhile wait for the next run.
  const pictureIds = among ?? project.db.values<number>('SELECT id FROM pictures ORDER BY id');
  await embedMissing(workspace, control);
  await measureMissing(workspace, false, control);
  const index = await withIndex(project, control, ({ index }) => index);
  await updateLinks(workspace, (id) => index.closeFaces(id), control);
  const changes = await withJudge(project, control, (judge) =>
    gently(rule(project, judge, pictureIds, true), control.signal),
  );

  // Each new box that is not plainly someone gets a second look.
  const suspects = changes.filter((change) => !change.before.model && !change.unfit && !isSomeone(change));
  const falseAlarms = new Set(
    await falseAlarmsAmong(
      workspace,
      suspects.map(({ id }) => id),
      control,
    ),
  );
  for (const change of suspects) if (falseAlarms.has(change.id)) change.unfit = 'not-a-face';
  control.signal.throwIfAborted();
  // A run that changes no verdict is no edit, and leaves redo alone.
  return {
    changes: changes.some(({ isNew }) => isNew) ? changes : ([] as Change[]),
    lastPictureId: pictureIds.at(-1) ?? 0,
  };
}

/** Judges every face that no person has settled, as one undo step. */
export async function tidy(
  workspace: Workspace,
  { dryRun = false }: { dryRun?: boolean },
  control: JobControl,
): Promise<TidyReport> {
  const { project } = workspace;
  const wholePictures = dryRun ? 0 : await boxWholePictures(workspace, control);
  const { changes, lastPictureId } = await review(workspace, control);
  return withJudge(project, control, (judge) => {
    const work = () => {
      if (changes.length > 0) noteTidied(project, lastPictureId);
      const report = apply(project, changes);
      const mixed = mixedLabels(project, judge);
      return { ...report, ...(mixed.length > 0 && { mixed }), ...(wholePictures > 0 && { wholePictures }) };
    };
    return dryRun ? project.db.supposing(work) : project.edit('Tidy', work);
  });
}

/** The faces that a default export would take after a tidy. */
export async function foreseeTidy(
  workspace: Workspace,
  control: JobControl,
): Promise<{ id: number; labelId: number }[]> {
  const { project } = workspace;
  const { changes } = await review(workspace, control);
  return project.db.supposing(() => {
    apply(project, changes);
    return cleanFaces(project);
  });
}

/** A verdict is tied to the model that gave it. After a change of model or box, tidied pictures are judged again. */
export async function renewVerdicts(workspace: Workspace, control: JobControl): Promise<void> {
  const { project } = workspace;
  const stale = picturesToJudgeAgain(project, spaceKey(project));
  if (stale.length === 0) return;
  const { changes } = await review(workspace, control, stale);
  project.store(() => apply(project, changes));
}
