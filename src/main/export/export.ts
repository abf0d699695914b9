import { formatInfo } from '../../shared/export-formats.ts';
import { appliedSettings, type ExportResult, type ExportSettings } from '../../shared/export.ts';
import { codeOf, reasonOf, UserError } from '../base/errors.ts';
import type { JobControl } from '../jobs/control.ts';
import type { Workspace } from '../project/workspace.ts';
import { writeCard } from './card/card.ts';
import { writeManifest } from './card/manifest.ts';
import { loadFormat, type Writing } from './format.ts';
import { withOutputFolder } from './output/staging.ts';
import { planSamples } from './plan/plan.ts';
import { placeTask, previewTask, type ExportPreview, type PlanInput } from './plan/tasks.ts';
import { renderTask } from './render/tasks.ts';

/** Asks curation for what the settings need. Its searches are stored, so only the first is slow. */
async function planInput(
  workspace: Workspace,
  settings: ExportSettings,
  control: JobControl,
): Promise<PlanInput> {
  const { split, without } = settings;
  const curation = () => import('../curate/for-export.ts');
  return {
    folder: workspace.project.folder,
    settings,
    flawed:
      without.length > 0 ? await (await curation()).flawedFaces(workspace, without, control) : new Set(),
    duplicateSets: split ? await (await curation()).duplicatePictureSets(workspace, control) : [],
  };
}

/** What `exportDataset` will do with these settings. */
export async function previewExport(
  workspace: Workspace,
  chosen: ExportSettings,
  control: JobControl,
): Promise<ExportPreview> {
  const input = await planInput(workspace, appliedSettings(chosen), control);
  control.signal.throwIfAborted();
  // No signal: each change of a setting cancels the last preview, and should not cost a worker.
  return workspace.pool.runPatiently(previewTask, input, { urgent: true });
}

async function place(workspace: Workspace, settings: ExportSettings, control: JobControl) {
  if (settings.cap !== null || formatInfo(settings.format).holds === 'vectors') {
    const { embedMissing } = await import('../process/embed-missing.ts');
    await embedMissing(workspace, control);
  }
  const input = await planInput(workspace, settings, control);
  control.report({ done: 0, total: 0, detail: 'Planning' });
  const { pool } = workspace;
  const [placed] = await Promise.all([
    pool.runPatiently(placeTask, input, { signal: control.signal, timeoutMs: null }),
    // The other workers start up while one plans.
    Promise.allSettled(
      Array.from({ length: pool.size - 1 }, () => pool.run(renderTask, { pictures: [], settings }, control)),
    ),
  ]);
  return placed;
}

/** The folder appears whole or not at all. */
export async function exportDataset(
  workspace: Workspace,
  destination: string,
  chosen: ExportSettings,
  control: JobControl,
): Promise<ExportResult> {
  const settings = appliedSettings(chosen);
  const format = await loadFormat(settings.format);
  try {
    return await withOutputFolder(destination, control.signal, async (out, folder) => {
      const { placing, summary } = await place(workspace, settings, control);
      const plan = await planSamples(workspace.project, placing, settings, format.names, control);
      const writing: Writing = { ...plan, settings, out, workspace, control, portraits: new Map() };
      const placeOf = await format.write(writing);
      control.report({ done: 0, total: 0, detail: 'Writing the card' });
      await writeCard(writing, summary, format);
      await writeManifest(writing, placeOf);
      return { folder, format: settings.format, ...summary };
    });
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    throw new UserError(`Cannot export to ${destination}: ${reasonOf(error)}.`, { cause: error });
  }
}
