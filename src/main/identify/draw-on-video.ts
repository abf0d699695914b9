import type { Size } from '../../shared/geometry.ts';
import { UserError } from '../base/errors.ts';
import { readFrames, type Frame } from '../video/read-frames.ts';
import type { JobControl } from '../jobs/control.ts';
import { inOrder } from '../jobs/in-order.ts';
import type { Pool } from '../jobs/pool.ts';
import { defineTask } from '../jobs/task.ts';
import { drawDetections } from '../vision/draw.ts';
import { encodeRaster } from '../vision/encode.ts';
import { openPicture } from '../vision/open-picture.ts';
import { detectorOrWhole, faceReport, type DetectRequest, type FaceReport } from './detect-file.ts';
import { writeVideo } from './write-video.ts';

export { isVideoFile } from '../video/read-frames.ts';

export interface VideoReport extends Size {
  file: string;
  /** Those of the first frame, so that a video's line has the form of a picture's. */
  faces: FaceReport[];
  frames: { time: number; faces: FaceReport[] }[];
  drawn?: string;
}

export const detectInFrame = defineTask(
  import.meta.url,
  'detectInFrame',
  async ({ bytes, detector, settings, drawTo }: DetectRequest & Pick<Frame, 'bytes'>) => {
    const picture = await openPicture(bytes);
    const faces = await (await detectorOrWhole(detector)).detect(picture, settings);
    const drawing =
      drawTo !== null && faces.length > 0
        ? await encodeRaster(await drawDetections(picture, faces), 'jpeg', 95)
        : null;
    return { width: picture.width, height: picture.height, faces: faces.map(faceReport), drawing };
  },
);

/** Finds the faces in every frame of a video or an animation. With `drawTo`, writes it there as MP4 with their boxes. */
export async function drawOnVideo(
  request: DetectRequest,
  pool: Pool,
  { signal, report }: JobControl,
): Promise<VideoReport | { file: string; error: string }> {
  const { file, drawTo } = request;
  const result: VideoReport = { file, width: 0, height: 0, faces: [], frames: [] };
  async function* drawnFrames(): AsyncGenerator<Frame> {
    const detected = inOrder(readFrames(pool, file, {}, signal), pool.size * 2, async (frame) => ({
      frame,
      ...(await pool.runPatiently(detectInFrame, { ...request, bytes: frame.bytes })),
    }));
    for await (const { frame, drawing, ...found } of detected) {
      if (result.frames.push({ time: frame.time, faces: found.faces }) === 1) Object.assign(result, found);
      report({
        done: result.frames.length,
        total: Math.round(frame.duration * frame.rate),
        detail: 'Finding faces in frames',
      });
      yield { ...frame, bytes: drawing ?? frame.bytes };
    }
  }
  try {
    if (drawTo === null) for await (const frame of drawnFrames()) void frame;
    else await writeVideo(drawnFrames(), { original: file, output: drawTo });
    return drawTo === null ? result : { ...result, drawn: drawTo };
  } catch (error) {
    if (error instanceof UserError) return { file, error: error.message };
    throw error;
  }
}
