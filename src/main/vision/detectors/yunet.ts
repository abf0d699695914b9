import { clamp } from '../../../shared/geometry.ts';
import type { DetectorFormat } from '../models/format.ts';
import { openSession, runSession, type FloatOutput } from '../onnx/session.ts';
import { fixedSizeOf } from '../onnx/signature.ts';
import { toFloats } from '../pixels/planes.ts';
import type { Detection, Detector } from '../types.ts';
import { singleShotDetector } from './single-shot.ts';

const usual = { threshold: 0.7 };
const strides = [8, 16, 32];
const rawBgr = { channelOrder: 'bgr', mean: [0, 0, 0], deviation: [1, 1, 1] } as const;

function decodeLevel(
  output: (name: string) => FloatOutput,
  stride: number,
  columns: number,
  threshold: number,
) {
  const read = (name: string) => output(`${name}_${stride}`).data;
  const [classes, objects, boxes, points] = [read('cls'), read('obj'), read('bbox'), read('kps')];
  const found: Detection[] = [];
  for (let cell = 0; cell < classes.length; cell++) {
    const score = Math.sqrt(clamp(classes[cell]!, 0, 1) * clamp(objects[cell]!, 0, 1));
    if (score < threshold) continue;
    const place = (offsets: Float32Array, at: number) => ({
      x: ((cell % columns) + offsets[at]!) * stride,
      y: (Math.floor(cell / columns) + offsets[at + 1]!) * stride,
    });
    const centre = place(boxes, cell * 4);
    const [width, height] = [
      Math.exp(boxes[cell * 4 + 2]!) * stride,
      Math.exp(boxes[cell * 4 + 3]!) * stride,
    ];
    found.push({
      box: { x: centre.x - width / 2, y: centre.y - height / 2, width, height },
      score,
      landmarks: [0, 2, 4, 6, 8].map((point) => place(points, cell * 10 + point)),
    });
  }
  return found;
}

/** YuNet as published since 2023, with a fixed or a free input size. */
export async function loadYunet(file: string): Promise<Detector> {
  const session = await openSession(file);
  const fixedSize = fixedSizeOf(session);
  return singleShotDetector({
    frame: fixedSize ?? { width: 1280, height: 1280 },
    fixed: fixedSize !== null,
    maxUpscale: 1,
    padding: 0,
    ...usual,
    nmsIou: 0.3,
    surelyUpright: 0.9,
    async find(input, threshold) {
      const output = await runSession(session, toFloats(input, rawBgr), [1, 3, input.height, input.width]);
      return strides.flatMap((stride) => decodeLevel(output, stride, input.width / stride, threshold));
    },
  });
}

export const format: DetectorFormat = {
  open: loadYunet,
  usualSettings: () => usual,
  added: {
    description: 'YuNet: finds human faces, with five landmarks each.',
    kinds: ['human'],
    recognise: async ({ gives }) =>
      gives('cls_8', 'obj_16', 'bbox_32', 'kps_8') ? { options: undefined } : null,
  },
};
