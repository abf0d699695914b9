import { openSession, runSession } from '../onnx/session.ts';
import type { Detection, Detector } from '../types.ts';
import { singleShotDetector } from './single-shot.ts';

export interface BoxNetworkOptions {
  longSide: number;
  maxUpscale: number;
  threshold: number;
  nmsIou: number;
}

/** A detector of our own form: bytes in, as [1, H, W, 3] RGB; `boxes` as corners and `scores` out. */
export async function loadBoxNetwork(
  file: string,
  { longSide, ...options }: BoxNetworkOptions,
): Promise<Detector> {
  const session = await openSession(file);
  return singleShotDetector({
    ...options,
    frame: { width: longSide, height: longSide },
    fixed: false,
    padding: 114,
    async find({ data, width, height }, threshold) {
      const output = await runSession(session, data, [1, height, width, 3]);
      const [corners, scores] = [output('boxes').data, output('scores').data];
      const found: Detection[] = [];
      scores.forEach((score, index) => {
        if (score < threshold) return;
        const [x = 0, y = 0, right = 0, bottom = 0] = corners.subarray(index * 4, index * 4 + 4);
        found.push({ box: { x, y, width: right - x, height: bottom - y }, score, landmarks: null });
      });
      return found;
    },
  });
}
