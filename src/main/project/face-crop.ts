import { isDeepStrictEqual } from 'node:util';
import { defaultFaceCrop, type FaceCrop } from '../../shared/framing.ts';
import type { Project } from './project.ts';
import { readSetting, writeSetting } from './settings.ts';

const setting = 'exportCrop';

/** SQL for the project's own crop as text, or NULL while it uses its kind's. */
export const savedFaceCrop = `(SELECT value FROM settings WHERE name = '${setting}')`;

/** How the project's faces are cut. */
export function faceCrop({ db, settings }: Project): FaceCrop {
  return (readSetting(db, setting) as FaceCrop | undefined) ?? defaultFaceCrop(settings.kind);
}

export function saveFaceCrop(project: Project, { margin, lift, level, square, padding }: FaceCrop): void {
  const crop = { margin, lift, level, square, padding };
  if (isDeepStrictEqual(crop, faceCrop(project))) return;
  // Without the setting, the thumbnails that were made on import are the right ones again.
  if (isDeepStrictEqual(crop, defaultFaceCrop(project.settings.kind)))
    project.db.run('DELETE FROM settings WHERE name = ?', setting);
  else writeSetting(project.db, setting, crop);
  project.emit('changed', 'edit');
}
