import type { DetectorFormat } from '../models/format.ts';
import { openSession, runSession, type FloatOutput } from '../onnx/session.ts';
import { fixedSizeOf } from '../onnx/signature.ts';
import { toFloats } from '../pixels/planes.ts';
import type { Detection, Detector } from '../types.ts';
import { singleShotDetector } from './single-shot.ts';

const usual = { threshold: 0.35 };
const unitRgb = { channelOrder: 'rgb', mean: [0, 0, 0], deviation: [255, 255, 255] } as const;

/** Values for each box: centre, size and score; in face-pose models also x, y and visibility of five landmarks. */
const fieldCounts = { plain: 5, withLandmarks: 20 };

function decode({ data, shape }: FloatOutput, threshold: number): Detection[] {
  const isFieldCount = (size = 0) => Object.values(fieldCounts).includes(size);
  const [, rows = 0, columns = 0] = shape;
  if (shape.length !== 3 || !(isFieldCount(rows) || isFieldCount(columns))) {
    throw new Error(`its output is [${shape.join(', ')}], and one class would give [1, 5, boxes]`);
  }
  const fieldsFirst = isFieldCount(rows);
  const [fields, count] = fieldsFirst ? [rows, columns] : [columns, rows];
  const found: Detection[] = [];
  for (let index = 0; index < count; index++) {
    const field = (at: number) => data[fieldsFirst ? at * count + index : index * fields + at]!;
    if (!(field(4) >= threshold)) continue;
    const [width, height] = [field(2), field(3)];
    found.push({
      box: { x: field(0) - width / 2, y: field(1) - height / 2, width, height },
      score: field(4),
      landmarks:
        fields === fieldCounts.plain
          ? null
          : [5, 8, 11, 14, 17].map((at) => ({ x: field(at), y: field(at + 1) })),
    });
  }
  return found;
}

/** A single-class detector with the output of YOLOv8 or YOLO11. `size` is used if the model leaves it free. */
export async function loadYolo(file: string, size = 640): Promise<Detector> {
  const session = await openSession(file);
  const fixedSize = fixedSizeOf(session);
  return singleShotDetector({
    frame: fixedSize ?? { width: size, height: size },
    fixed: fixedSize !== null,
    maxUpscale: Infinity,
    padding: 114,
    ...usual,
    nmsIou: 0.5,
    async find(input, threshold) {
      const output = await runSession(session, toFloats(input, unitRgb), [1, 3, input.height, input.width]);
      return decode(output(), threshold);
    },
  });
}

export const format: DetectorFormat<{ size?: number }> = {
  open: (file, { size }) => loadYolo(file, size),
  usualSettings: () => usual,
  added: {
    description: 'A YOLOv8-style detector of one class.',
    kinds: ['anime', 'human'],
    async recognise({ session, hints, outputShape }) {
      const shape = await outputShape();
      const isTable = shape.length === 3 && shape.filter((length) => length > 1).length === 2;
      return isTable && session.outputNames.length === 1 ? { options: { size: hints.size } } : null;
    },
  },
};
