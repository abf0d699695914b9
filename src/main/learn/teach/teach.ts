import type { Progress } from '../../../shared/jobs.ts';
import { teachSettings, type TeachReport, type TeachSettings, type Trial } from '../../../shared/learn.ts';
import { UserError } from '../../base/errors.ts';
import { disbelievedFaces } from '../../curate/labels/suggest.ts';
import { updateLinks } from '../../curate/links/index.ts';
import { renewVerdicts } from '../../curate/tidy/tidy.ts';
import type { JobControl } from '../../jobs/control.ts';
import { handOver, type MatrixFile } from '../../neighbours/hand-over.ts';
import { inList } from '../../project/database.ts';
import { readEmbeddings } from '../../project/embeddings.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { projectMissing } from '../../vectors/project-missing.ts';
import { projectionInUse, storeProjection } from '../../vectors/projections.ts';
import { sourceModel } from '../../vectors/sources.ts';
import { countLabels, labelledSamples, withVectors } from '../samples.ts';
import { beginCheckpoint, lastCheckpoint, saveCheckpoint, stateOf } from './checkpoints.ts';
import { fingerprintOf, planLesson, type Lesson } from './lesson.ts';
import { searchSettings } from './search.ts';
import { trainAndCompare, type EpochNews } from './tasks.ts';

export interface TeachRequest {
  settings?: Partial<TeachSettings>;
  search?: boolean;
  /** Carries on from the checkpoint, with its settings. Only `epochs` can change. */
  resume?: boolean;
  /** False only reports. */
  adopt?: boolean;
}

interface Run {
  checkpointId: number;
  settings: TeachSettings;
  trials: Trial[];
}

function resumedRun(project: Project, fingerprint: string, epochs?: number): Run {
  const checkpoint = lastCheckpoint(project);
  if (!checkpoint) throw new UserError('There is no training to resume.');
  if (checkpoint.fingerprint !== fingerprint)
    throw new UserError('Faces, labels or vectors have changed since that training began. Train afresh.');
  const settings = {
    ...checkpoint.settings,
    epochs: Math.max(checkpoint.epoch, epochs ?? checkpoint.settings.epochs),
  };
  return { checkpointId: checkpoint.id, settings, trials: [] };
}

async function freshRun(
  { project, pool }: Workspace,
  lesson: Lesson<MatrixFile>,
  fingerprint: string,
  request: TeachRequest,
  control: JobControl,
): Promise<Run> {
  const given = teachSettings(request.settings);
  given.dimensions = Math.min(given.dimensions, lesson.vectors.dimensions);
  const trials = request.search ? await searchSettings(pool, lesson, given, control) : [];
  const settings = trials[0]?.settings ?? given;
  requireStillThere(project, lesson);
  return { checkpointId: beginCheckpoint(project, fingerprint, settings), settings, trials };
}

/** Nothing learnt from a face may be stored after it has been removed for good. */
function requireStillThere({ db }: Project, { samples }: Pick<Lesson, 'samples'>): void {
  const ids = JSON.stringify(samples.map(({ id }) => id));
  if (
    db.count(`SELECT count(DISTINCT face_id) FROM embeddings WHERE face_id IN ${inList}`, ids) <
    samples.length
  )
    throw new UserError('Faces were removed during training. Train again.');
}

function runTraining(
  { project, pool }: Workspace,
  lesson: Lesson<MatrixFile>,
  run: Run,
  { signal, report }: JobControl,
) {
  const { checkpointId, settings } = run;
  const unsaved = new AbortController();
  function onEpoch(progress: Progress): void {
    if (signal.aborted) return;
    const { curves, checkpoint } = progress.live as EpochNews;
    try {
      saveCheckpoint(project, checkpointId, settings, progress.done, checkpoint);
    } catch (error) {
      unsaved.abort(error);
    }
    report({ ...progress, live: curves });
  }
  return pool.run(
    trainAndCompare,
    { lesson, settings, checkpoint: stateOf(project, checkpointId) },
    { signal: AbortSignal.any([signal, unsaved.signal]), report: onEpoch, timeoutMs: null },
  );
}

/** Trains a projection on the labelled faces, and adopts it if it does better on those that were held out. */
export async function teach(
  workspace: Workspace,
  request: TeachRequest,
  control: JobControl,
): Promise<TeachReport> {
  const { project } = workspace;
  await updateLinks(workspace, undefined, control);
  const source = sourceModel(project);
  const read = (ids: number[]) => readEmbeddings(project, source, ids);
  const wrong = await disbelievedFaces(project, control);
  const believed = labelledSamples(project, source).filter(({ id }) => !wrong.has(id));
  const lesson = planLesson(withVectors(believed, read));
  const { samples, rows } = lesson;
  const fingerprint = fingerprintOf(lesson);

  const { projection, settings, trials, ...outcome } = await handOver(lesson.vectors, async (vectors) => {
    const handed = { ...lesson, vectors };
    const run = request.resume
      ? resumedRun(project, fingerprint, request.settings?.epochs)
      : await freshRun(workspace, handed, fingerprint, request, control);
    return {
      settings: run.settings,
      trials: run.trials,
      ...(await runTraining(workspace, handed, run, control)),
    };
  });
  requireStillThere(project, lesson);

  // On another split the projection in use may have trained on these held-out faces, and cannot be compared.
  const current = projectionInUse(project);
  const isBehind =
    current?.fingerprint === fingerprint && current.report.after.pairError <= outcome.after.pairError;
  const verdict = outcome.verdict === 'better' && isBehind ? 'behind-current' : outcome.verdict;
  const report: TeachReport = {
    adopted: verdict === 'better' && request.adopt !== false,
    ...outcome,
    verdict,
    settings,
    labels: countLabels(samples),
    faces: {
      training: rows.training.length,
      validation: rows.validation.length,
      heldOut: rows.heldOut.length,
    },
    trials,
  };
  const seen = [...rows.training, ...rows.validation].map((row) => samples[row]!.id);
  storeProjection(project, { source, fingerprint, report, projection, seen });
  await projectMissing(workspace, control);
  await renewVerdicts(workspace, control);
  return report;
}
