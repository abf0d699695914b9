// The second sample: two short episodes, and an official picture of some of those who appear in them.
import { writeWhole } from '../base/files.ts';
import { pick, seededRandom, type Random } from '../base/random.ts';
import { addPaths } from '../intake/add-paths.ts';
import type { ImportResult } from '../intake/result.ts';
import type { JobControl } from '../jobs/control.ts';
import { defineTask } from '../jobs/task.ts';
import type { Workspace } from '../project/workspace.ts';
import { paintScene } from './add-sample.ts';
import { cast } from './cast.ts';
import { drawPortrait, drawShot } from './draw-scenes.ts';

const [shotsEach, framesEach, frameMs] = [14, 4, 250];
const wanted = cast.slice(0, 4);

export const paintEpisode = defineTask(
  import.meta.url,
  'paintEpisode',
  async ({ frames, file }: { frames: string[]; file: string }) => {
    const sharp = (await import('../vision/sharp.ts')).loadSharp();
    const stills = await Promise.all(
      frames.map((svg) => sharp(Buffer.from(svg)).png({ compressionLevel: 1 }).toBuffer()),
    );
    const delay = frames.map(() => frameMs);
    writeWhole(
      file,
      await sharp(stills, { join: { animated: true } })
        .webp({ delay, effort: 0, quality: 85 })
        .toBuffer(),
    );
  },
);

/** The last of those who are wanted has a small part, and only in the second episode. */
function drawEpisode(random: Random, number: number): string[] {
  const regulars = [...wanted.slice(0, -1), ...wanted.slice(0, -1), ...cast.slice(wanted.length)];
  return Array.from({ length: shotsEach }, (_, shot) => {
    const lead = number === 2 && shot % 6 === 2 ? wanted.at(-1)! : regulars[shot % regulars.length]!;
    const friends =
      shot % 3 === 0
        ? [
            pick(
              regulars.filter((other) => other !== lead),
              random,
            ),
          ]
        : [];
    return drawShot(random, [lead, ...friends], framesEach);
  }).flat();
}

/** The files stay in the project's folder, so that a closer look can read the episodes again. */
export async function addSampleEpisodes(workspace: Workspace, control: JobControl): Promise<ImportResult> {
  const { project, pool } = workspace;
  const random = seededRandom(11);
  const [references, season] = [project.path('sample', 'references'), project.path('sample', 'season')];
  control.report({ done: 0, total: 0, detail: 'Drawing the episodes' });
  await Promise.all([
    ...[1, 2].map((number) =>
      pool.run(
        paintEpisode,
        { frames: drawEpisode(random, number), file: project.path(season, `Episode ${number}.webp`) },
        control,
      ),
    ),
    ...wanted.map((character) => {
      const { svg } = drawPortrait(random, '', '', character);
      return pool.run(paintScene, { svg, file: project.path(references, `${character.name}.jpg`) }, control);
    }),
  ]);
  await addPaths(workspace, [references], { reference: true }, control);
  return addPaths(workspace, [season], { labels: false, perTrack: 1 }, control);
}
