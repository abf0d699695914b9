import { writeWhole } from '../base/files.ts';
import { addPaths } from '../intake/add-paths.ts';
import type { ImportResult } from '../intake/import-queued.ts';
import { incomingPath } from '../intake/incoming.ts';
import type { ImportItem } from '../intake/item.ts';
import { enqueue } from '../intake/queue.ts';
import type { JobControl } from '../jobs/control.ts';
import { inOrder } from '../jobs/in-order.ts';
import { defineTask } from '../jobs/task.ts';
import type { Workspace } from '../project/workspace.ts';
import { drawMistakes } from './draw-mistakes.ts';
import { drawScenes } from './draw-scenes.ts';

export const paintScene = defineTask(
  import.meta.url,
  'paintScene',
  async ({ svg, file }: { svg: string; file: string }) => {
    const { sharp } = await import('../vision/sharp.ts');
    writeWhole(file, await sharp(Buffer.from(svg)).jpeg({ quality: 92 }).toBuffer());
  },
);

/** Paints the sample's pictures and imports them like any others, so the real models find and embed the faces. */
export async function addSamplePictures(workspace: Workspace, control: JobControl): Promise<ImportResult> {
  const { project, pool } = workspace;
  const good = drawScenes();
  const scenes = [...good, ...drawMistakes(good)];
  const painted = inOrder(scenes, pool.size * 2, async ({ label, name, svg }): Promise<ImportItem> => {
    const file = incomingPath(project, 'sample', `${name}.jpg`);
    await pool.run(paintScene, { svg, file }, { signal: control.signal });
    return {
      source: `sample/${label}/${name}.jpg`,
      file,
      label,
      provenance: { author: 'Faceset', licence: 'MIT' },
    };
  });
  const items: ImportItem[] = [];
  for await (const item of painted)
    control.report({ done: items.push(item), total: scenes.length, detail: 'Drawing pictures' });
  enqueue(project, items);
  return addPaths(workspace, [], {}, control);
}
