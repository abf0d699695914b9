import type { DetectorFormat } from '../models/format.ts';
import { openSession, runSession } from '../onnx/session.ts';
import type { Detection, Detector } from '../types.ts';
import { singleShotDetector } from './single-shot.ts';

export interface BoxNetworkOptions {
  longSide: number;
  maxUpscale: number;
  threshold: number;
  nmsIou: number;
}

/** A detector of our own form: bytes in, as [1, H, W, 3] RGB; `boxes` as corners, `scores` and perhaps `eyes` out. */
export async function loadBoxNetwork(
  file: string,
  { longSide, ...options }: BoxNetworkOptions,
): Promise<Detector> {
  const session = await openSession(file);
  const hasEyes = session.outputNames.includes('eyes');
  return singleShotDetector({
    ...options,
    frame: { width: longSide, height: longSide },
    fixed: false,
    padding: 114,
    seesTurnedFaces: true,
    surelyUpright: 0.92,
    async find({ data, width, height }, threshold) {
      const output = await runSession(session, data, [1, height, width, 3]);
      const [corners, scores] = [output('boxes').data, output('scores').data];
      const eyes = hasEyes ? output('eyes').data : null;
      const found: Detection[] = [];
      scores.forEach((score, index) => {
        if (score < threshold) return;
        const [x = 0, y = 0, right = 0, bottom = 0] = corners.subarray(index * 4, index * 4 + 4);
        const landmarks =
          eyes && [0, 2].map((at) => ({ x: eyes[index * 4 + at]!, y: eyes[index * 4 + at + 1]! }));
        found.push({ box: { x, y, width: right - x, height: bottom - y }, score, landmarks });
      });
      return found;
    },
  });
}

export const format: DetectorFormat<BoxNetworkOptions> = {
  open: loadBoxNetwork,
  usualSettings: ({ threshold }) => ({ threshold }),
  added: {
    description: "A detector from Faceset's training recipe.",
    kinds: ['anime', 'human'],
    async recognise({ input, gives, hints }) {
      if (input.type !== 'uint8' || !gives('boxes', 'scores')) return null;
      const { longSide = 640, maxUpscale = 1, threshold = 0.5, nmsIou = 0.4 } = hints;
      return { options: { longSide, maxUpscale, threshold, nmsIou } };
    },
  },
};
