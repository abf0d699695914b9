import { formatInfo } from '../../shared/export-formats.ts';
import { appliedSettings, type ExportResult, type ExportSettings } from '../../shared/export.ts';
import { flawsFor } from '../../shared/flaws.ts';
import { codeOf, isUnwritable, reasonOf, UserError } from '../base/errors.ts';
import { measureSurroundings } from '../curate/quality/measure-missing.ts';
import type { JobControl } from '../jobs/control.ts';
import type { Workspace } from '../project/workspace.ts';
import { captionsOf, type Caption } from './captions.ts';
import { writeCard } from './card/card.ts';
import { writeManifest } from './card/manifest.ts';
import { loadFormat, type Writing } from './format.ts';
import { editedFile } from './output/replaceable.ts';
import { withOutputFolder } from './output/staging.ts';
import { readCandidates } from './plan/candidates.ts';
import { readBackgrounds } from './plan/detector.ts';
import { wantsClearCrops } from './plan/filter.ts';
import { planSamples } from './plan/plan.ts';
import { plan, type ExportPreview, type PlanInput } from './plan/tasks.ts';
import { warmUpWorkers } from './render/warm-up.ts';
import { rememberTask, type Deal } from './split-memory.ts';
import { usageOf, writeTrainerConfig } from './trainers.ts';
import { usageIn } from './usage.ts';

/** Runs the searches that the settings need. They are stored, so only the first is slow. */
async function planInput(
  workspace: Workspace,
  settings: ExportSettings,
  isFramed: boolean,
  control: JobControl,
): Promise<PlanInput> {
  const { split, without } = settings;
  const flawed =
    without.length > 0
      ? await (await import('../curate/for-export.ts')).flawedFaces(workspace, without, control)
      : new Set<number>();
  if (split) await (await import('../curate/links/index.ts')).updateLinks(workspace, undefined, control);
  const { project } = workspace;
  const framed = isFramed
    ? [...readCandidates(project, settings), ...readBackgrounds(project, settings)]
    : [];
  await measureSurroundings(
    workspace,
    [
      ...project.db.values<number>('SELECT id FROM pictures WHERE truncated'),
      ...framed.map(({ pictureId }) => pictureId),
    ],
    control,
  );
  return { settings, flawed };
}

/** What `exportDataset` will do with these settings. */
export async function previewExport(
  workspace: Workspace,
  chosen: ExportSettings,
  control: JobControl,
): Promise<ExportPreview> {
  const settings = appliedSettings(chosen);
  // Text and bars change the counts only where they can rule a crop out.
  const input = await planInput(workspace, settings, wantsClearCrops(settings), control);
  control.signal.throwIfAborted();
  // No signal: each change of a setting cancels the last preview, and should not cost a worker.
  return plan(workspace, 'preview', input, { urgent: true });
}

async function planExport(workspace: Workspace, settings: ExportSettings, control: JobControl) {
  if (settings.cap !== null || settings.classifier || formatInfo(settings.format).holds === 'vectors') {
    const { embedMissing } = await import('../process/embed-missing.ts');
    await embedMissing(workspace, control);
  }
  const {
    db,
    settings: { kind },
  } = workspace.project;
  const trims = db.value('SELECT 1 FROM faces GROUP BY label_id HAVING count(*) > ?', settings.cap);
  if (trims) {
    const { measureFor } = await import('../curate/quality/flawed.ts');
    // Eyes take long, and a blink counts for little.
    await measureFor(
      workspace,
      flawsFor(kind).filter((flaw) => flaw !== 'closed-eyes'),
      control,
    );
  }
  const input = await planInput(workspace, settings, settings.format !== 'embeddings', control);
  control.report({ done: 0, total: 0, detail: 'Planning' });
  const planned = await plan(workspace, 'place', input, { signal: control.signal, timeoutMs: null });
  if ((settings.trainer || settings.format === 'kohya') && settings.caption.includes('{tags}')) {
    const { describeFaces } = await import('../words/describe.ts');
    const { sampleCounts } = planned.placing;
    await describeFaces(
      workspace,
      control,
      [...sampleCounts.keys()].filter((id) => sampleCounts[id]),
    );
  }
  return planned;
}

/** The caption of each of a label's crops, as `exportDataset` would write it. */
export async function listCaptions(
  workspace: Workspace,
  chosen: ExportSettings,
  label: string,
  control: JobControl,
): Promise<(Caption & { faceId: number })[]> {
  const settings = { ...appliedSettings(chosen), labels: [label], unlabelled: false, balance: null };
  const { placing } = await planExport(workspace, settings, control);
  const { samples } = await planSamples(workspace.project, placing, settings, 'readable', control);
  const { captions } = captionsOf(workspace.project, samples, settings);
  return [...captions].map(([faceId, caption]) => ({ faceId, ...caption }));
}

async function rememberSplits({ workspace: { project, pool }, settings, remarks }: Writing, news: Deal) {
  try {
    await pool.runPatiently(rememberTask, { folder: project.folder, settings, news }, { timeoutMs: null });
  } catch (error) {
    if (!isUnwritable(error)) throw error;
    remarks.push(
      `The splits cannot be remembered, since ${project.folder} cannot be written. They stay the same for as long ` +
        'as the project does, but after a change, faces may move from one split to another.',
    );
  }
}

/** The folder appears whole or not at all. */
export async function exportDataset(
  workspace: Workspace,
  destination: string,
  chosen: ExportSettings,
  control: JobControl,
): Promise<ExportResult> {
  const { project, pool } = workspace;
  const settings = appliedSettings(chosen);
  warmUpWorkers(pool);
  const format = await loadFormat(settings.format);
  try {
    return await withOutputFolder(destination, control.signal, async (out, folder, editedCaptions) => {
      const [edited] = editedCaptions.values();
      if (edited && settings.format !== 'kohya') throw editedFile(folder, edited.file);
      const { placing, summary, news } = await planExport(workspace, settings, control);
      const planned = await planSamples(project, placing, settings, format.names, control);
      const writing: Writing = {
        ...planned,
        ...captionsOf(project, formatInfo(settings.format).hasCaptions ? planned.samples : [], settings),
        ...{ settings, kind: project.settings.kind, out, workspace, control, editedCaptions },
        ...{ folder, portraits: new Map() },
      };
      const placeOf = await format.write(writing);
      await writeTrainerConfig(writing);
      const classifier = settings.classifier
        ? await (await import('./classifier.ts')).writeClassifier(writing)
        : undefined;
      control.report({ done: 0, total: 0, detail: 'Writing the card' });
      await writeCard(writing, { ...summary, classifier }, format);
      await writeManifest(writing, placeOf);
      if (news) await rememberSplits(writing, news);
      const usage = usageOf(format, usageIn(folder, settings, summary));
      const warnings = [...summary.warnings, ...writing.remarks];
      return { folder, format: settings.format, ...summary, warnings, usage, classifier };
    });
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    throw new UserError(`Cannot export to ${destination}: ${reasonOf(error)}.`, { cause: error });
  }
}
