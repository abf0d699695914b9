// Trains one small network on an export with and without tidy, and scores both on the same clean, held-out faces.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { unitsOf } from '../src/main/curate/links/index.ts';
import { tidy } from '../src/main/curate/tidy/tidy.ts';
import { exportDataset } from '../src/main/export/export.ts';
import { unwatched } from '../src/main/jobs/control.ts';
import { labelFaces } from '../src/main/project/faces/decisions.ts';
import type { Workspace } from '../src/main/project/workspace.ts';
import { defaultExportSettings } from '../src/shared/export.ts';
import { keptPath } from './curate/scratch.ts';
import { python } from './detect/data.ts';
import { chosenCasts, withCast, type CastPicture } from './tidy/casts.ts';
import { drawFolders, fileInFolders } from './tidy/draw.ts';

if (!python) throw new Error('Set FACESET_BENCH_PYTHON to a Python with torch and OpenCV.');

/** Every fourth picture, with its copies and near-duplicates. */
function heldOut({ project }: Workspace, pictures: CastPicture[]): Set<number> {
  const fourths = pictures.filter(({ id, originalId }, at) => id === originalId && at % 4 === 0);
  const unitOf = unitsOf(project);
  const units = new Set(fourths.map(({ id }) => unitOf(id)));
  return new Set(pictures.map(({ id }) => id).filter((id) => units.has(unitOf(id))));
}

for (const cast of chosenCasts()) {
  const folder = keptPath(`classifier-${cast.name}`);
  rmSync(folder, { recursive: true, force: true });
  const exportTo = (workspace: Workspace, name: string) =>
    exportDataset(
      workspace,
      join(folder, name),
      { ...defaultExportSettings(cast.kind), size: 32 },
      unwatched,
    );

  const { held, names } = await withCast(cast, async (workspace, pictures) => {
    const held = heldOut(workspace, pictures);
    const filed = drawFolders(
      pictures.filter(({ id, originalId }) => !held.has(id) && !held.has(originalId)),
      1,
    );
    await fileInFolders(workspace, filed);
    await exportTo(workspace, 'untidied');
    await tidy(workspace, {}, unwatched);
    await exportTo(workspace, 'tidied');
    return { held, names: new Set(filed.map(({ folder }) => folder)) };
  });
  await withCast(cast, (workspace, pictures) => {
    for (const { id, originalId, name, faceId } of pictures)
      if (faceId && id === originalId && held.has(id) && names.has(name))
        labelFaces(workspace.project, [faceId], name);
    return exportTo(workspace, 'held-out');
  });
  console.log(cast.name);
  const script = join(import.meta.dirname, 'peers', 'small_classifier.py');
  execFileSync(python, [script, ...['held-out', 'untidied', 'tidied'].map((name) => join(folder, name))], {
    stdio: 'inherit',
  });
}
