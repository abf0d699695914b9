import type { Identification } from '../../shared/identify.ts';
import { meanVector, stack, unitVector } from '../base/matrix.ts';
import { compress, followFaces } from '../video/follow-faces.ts';
import { FrameSender } from '../video/sent-image.ts';
import { Tracker, type Track } from '../video/tracker.ts';
import type { JobControl } from '../jobs/control.ts';
import type { Workspace } from '../project/workspace.ts';
import { vectorScale } from '../vision/models/registry.ts';
import { faceReport } from './detect-file.ts';
import { cutThumbnail, type Extras } from './look.ts';
import { recognise } from './recogniser.ts';

const sampling = { fps: 3 };
const momentsPerTrack = 5;

/** One answer for each face that is followed through the video, from the mean of its best moments. */
export async function identifyVideo(
  workspace: Workspace,
  file: string,
  { thumbnails }: Extras,
  { signal, report }: JobControl,
): Promise<Identification> {
  const { project, pool } = workspace;
  const { settings } = project;
  const tracker = new Tracker({ perTrack: momentsPerTrack, ...vectorScale(settings.embedder) });
  using sender = new FrameSender(pool);
  const result: Identification = { width: 0, height: 0, faces: [] };
  /** When each track began, by its number less one. */
  const starts: number[] = [];

  async function conclude({ best, number, lastTime }: Track): Promise<void> {
    const { frame, face } = best[0]!;
    const { thumbnail, ...size } = await pool.run(cutThumbnail, {
      bytes: await compress(sender, frame),
      face,
      kind: settings.kind,
    });
    Object.assign(result, size);
    const [verdict] = await recognise(project, [
      unitVector(meanVector(stack(best.map(({ face }) => face.vector)))),
    ]);
    result.faces[number - 1] = {
      ...faceReport({ ...face, score: face.score ?? 1 }),
      ...verdict!,
      seen: { from: starts[number - 1]!, to: lastTime },
      thumbnail: thumbnails ? thumbnail : undefined,
    };
  }

  for await (const { look, ended } of followFaces(workspace, sender, file, tracker, sampling, signal)) {
    while (starts.length < tracker.count) starts.push(look.time);
    for (const track of ended) await conclude(track);
    report({ done: Math.floor(look.time), total: Math.ceil(look.duration), detail: 'Following faces' });
  }
  for (const track of tracker.finish()) await conclude(track);
  return { ...result, faces: result.faces.filter(Boolean) };
}
