import type { InferenceSession } from 'onnxruntime-node';
import type { Size } from '../../../shared/geometry.ts';
import type { Session } from './session.ts';

/** A model's picture input. A side is null where any size will do. */
export interface ImageInput {
  type: 'uint8' | 'float32';
  /** [N, H, W, 3] rather than [N, 3, H, W]. */
  interleaved: boolean;
  width: number | null;
  height: number | null;
}

/** Null unless the model takes one colour picture and nothing else. */
export function imageInputOf({ inputMetadata }: Session): ImageInput | null {
  const [input] = inputMetadata;
  if (inputMetadata.length !== 1 || !input?.isTensor || input.shape.length !== 4) return null;
  if (input.type !== 'uint8' && input.type !== 'float32') return null;
  const [batch = null, ...sides] = input.shape.map((size) => (typeof size === 'number' ? size : null));
  if ((batch ?? 1) !== 1 || (sides[0] !== 3 && sides[2] !== 3)) return null;
  const interleaved = sides[0] !== 3;
  const [height = null, width = null] = interleaved ? sides : sides.slice(1);
  return { type: input.type, interleaved, width, height };
}

/** The input's size, if the model insists on one. */
export function fixedSizeOf(session: Session): Size | null {
  const { width, height } = imageInputOf(session) ?? {};
  return width && height ? { width, height } : null;
}

function describeValue(value: InferenceSession.ValueMetadata): string {
  if (!value.isTensor) return `${value.name} (not a tensor)`;
  return `${value.name} ${value.type} [${value.shape.map((size) => (size === '' ? '?' : size)).join(', ')}]`;
}

/** The model's actual inputs and outputs, for an error message. */
export function describeSignature({ inputMetadata, outputMetadata }: Session): string {
  const list = (values: Session['inputMetadata']) => values.map(describeValue).join(', ') || 'nothing';
  return `It takes ${list(inputMetadata)} and gives ${list(outputMetadata)}`;
}
