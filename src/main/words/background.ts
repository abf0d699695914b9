import { isActive } from '../../shared/jobs.ts';
import type { Project } from '../project/project.ts';
import { readSetting, writeSetting } from '../project/settings.ts';
import type { Workspace } from '../project/workspace.ts';
import { describeFaces, describersFor, undescribed } from './describe.ts';
import { isTaggingStale } from './tagging.ts';

const kind = 'describe';
/** These bring faces or models, change boxes, or follow an undo. */
const kindsToFollow = ['import', 'collect', 'catch-up', 'embed', 'add-model', kind];

export const isStopped = ({ db }: Project): boolean => readSetting(db, 'describingStopped') === true;

function setStopped(project: Project, stopped: boolean): void {
  project.store(() => writeSetting(project.db, 'describingStopped', stopped));
}

export function describeIfBehind(workspace: Workspace): void {
  const { project, jobs } = workspace;
  if (jobs.list().some((job) => isActive(job) && kindsToFollow.includes(job.kind))) return;
  // While it is stopped, the described faces' tags still follow the vocabulary.
  const among = isStopped(project) ? [] : undefined;
  const isBehind = describersFor(project).some(
    ({ id, role }) =>
      (role === 'words' && isTaggingStale(project)) || undescribed(project, id, among).length > 0,
  );
  if (!isBehind) return;
  jobs.start({ kind, title: 'Describing faces' }, (control) => describeFaces(workspace, control, among));
}

export function resumeDescribing(workspace: Workspace): void {
  setStopped(workspace.project, false);
  describeIfBehind(workspace);
}

/** For as long as the app has the project open. */
export function keepDescribed(workspace: Workspace): void {
  workspace.jobs.on('job', (job) => {
    if (isActive(job) || !kindsToFollow.includes(job.kind)) return;
    // Cancelled or failed, it waits to be asked again.
    if (job.kind === kind && job.state !== 'finished') setStopped(workspace.project, true);
    else describeIfBehind(workspace);
  });
}
