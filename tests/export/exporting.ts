import { join } from 'node:path';
import { exportDataset } from '../../src/main/export/export.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import { defaultExportSettings, type ExportSettings } from '../../src/shared/export.ts';
import { temporaryFolder } from '../support/folders.ts';
import { readManifest } from './drawn-project.ts';

export function settingsWith(choices: Partial<ExportSettings> = {}): ExportSettings {
  return { ...defaultExportSettings('human'), size: 32, ...choices };
}

export async function exported(
  workspace: Workspace,
  choices: Partial<ExportSettings> = {},
  folder = join(temporaryFolder(), 'set'),
) {
  const result = await exportDataset(workspace, folder, settingsWith(choices), unwatched);
  return { ...result, manifest: readManifest(folder) };
}
