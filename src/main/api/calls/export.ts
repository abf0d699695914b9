import { z } from 'zod';
import { formatIds } from '../../../shared/export-formats.ts';
import { goalIds } from '../../../shared/export-goals.ts';
import { appliedSettings, longestCaption } from '../../../shared/export.ts';
import { exportsFolder, freshDestination } from '../../export/destination.ts';
import {
  deletePreset,
  listPresets,
  rememberedSettings,
  rememberSettings,
  savePreset,
} from '../../export/settings.ts';
import { unwatched } from '../../jobs/control.ts';
import { faceCrop } from '../../project/face-crop.ts';
import { editCaptions } from '../../project/faces/captions.ts';
import { getPicture } from '../../project/pictures.ts';
import { surroundingsOf } from '../../project/surroundings.ts';
import { projectCall } from '../call.ts';
import { exportSettings } from '../export-schemas.ts';
import { id, ids, nothing } from '../schemas.ts';

const withSettings = z.object({ settings: exportSettings });
const parent = z.string().default(exportsFolder);
const presetName = z.string().trim().min(1, 'A preset needs a name').max(100);

export const exportCalls = {
  'export.cropStyle': projectCall(nothing, ({ project }) => faceCrop(project)),
  'export.scene': projectCall(z.object({ pictureId: id }), async (workspace, { pictureId }) => {
    const { measureSurroundings } = await import('../../curate/quality/measure-missing.ts');
    await measureSurroundings(workspace, [pictureId], unwatched);
    const { area, text } = surroundingsOf(workspace.project, getPicture(workspace.project, pictureId));
    return { pictureId, area, text };
  }),
  'export.settings': projectCall(z.object({ goal: z.enum(goalIds).optional() }), ({ project }, { goal }) =>
    rememberedSettings(project, goal),
  ),
  'export.remember': projectCall(withSettings, ({ project }, { settings }) =>
    rememberSettings(project, settings),
  ),

  'export.presets': projectCall(nothing, ({ project }) => listPresets(project)),
  'export.savePreset': projectCall(withSettings.extend({ name: presetName }), ({ project }, preset) =>
    savePreset(project, preset),
  ),
  'export.deletePreset': projectCall(z.object({ name: z.string() }), ({ project }, { name }) =>
    deletePreset(project, name),
  ),

  'export.preview': projectCall(withSettings, (workspace, { settings }) =>
    workspace.jobs.start(
      { kind: 'export-preview', title: 'Planning the export', quiet: true },
      async (control) => {
        const { previewExport } = await import('../../export/export.ts');
        return previewExport(workspace, settings, control);
      },
    ),
  ),
  'export.examples': projectCall(withSettings.extend({ faceIds: ids.max(24) }), async (workspace, input) => {
    const { renderExamples } = await import('../../export/render/examples.ts');
    return renderExamples(workspace, input.faceIds, appliedSettings(input.settings));
  }),
  'export.captions': projectCall(
    withSettings.extend({ label: z.string() }),
    (workspace, { settings, label }) =>
      workspace.jobs.start(
        { kind: 'export-captions', title: 'Making captions', quiet: true },
        async (control) => {
          const { listCaptions } = await import('../../export/export.ts');
          return listCaptions(workspace, settings, label, control);
        },
      ),
  ),
  'export.editCaptions': projectCall(
    z.object({ edits: z.array(z.object({ faceId: id, text: z.string().max(10 * longestCaption) })) }),
    ({ project }, { edits }) => editCaptions(project, edits),
  ),
  'export.destination': projectCall(
    z.object({ format: z.enum(formatIds), parent }),
    ({ project }, input, engine) => freshDestination(project, input.format, engine.chosen(input.parent)),
  ),
  'export.start': projectCall(withSettings.extend({ parent }), (workspace, { settings, parent }, engine) => {
    const chosen = engine.chosen(parent);
    return workspace.jobs.start({ kind: 'export', title: 'Exporting' }, async (control) => {
      const { exportDataset } = await import('../../export/export.ts');
      return exportDataset(
        workspace,
        freshDestination(workspace.project, settings.format, chosen),
        settings,
        control,
      );
    });
  }),
};
