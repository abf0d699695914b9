import { defaultCropStyles } from '../../../shared/crop.ts';
import { UserError } from '../../base/errors.ts';
import type { VectorNetworkOptions } from '../embedders/vector-network.ts';
import type { ImageInput } from '../onnx/signature.ts';
import { builtInModels } from './built-in.ts';
import type { EmbedderForm } from './model-info.ts';
import type { ModelHints } from './hints.ts';

const cropsByKind = { anime: 'square', human: 'aligned', whole: 'box' } as const;

function normalisationFrom({
  channelOrder = 'rgb',
  mean,
  deviation,
}: ModelHints): Partial<VectorNetworkOptions> {
  if (!mean || !deviation) {
    throw new UserError('state the mean and deviation that it was trained with, such as 127.5 and 128');
  }
  // PyTorch recipes give both as fractions of 255, and no deviation of bytes is below 1.
  const unit = deviation.every((value) => value < 1) ? 255 : 1;
  return {
    channelOrder,
    mean: mean.map((value) => value * unit),
    deviation: deviation.map((value) => value * unit),
  };
}

/** A network that takes bytes is most likely a fine-tuned copy of ours, and wants the same crop. */
function usualFraming(input: ImageInput, { kind }: ModelHints): { margin?: number; lift?: number } {
  const ours = builtInModels().find(({ id }) => id === 'anime-head');
  if (input.type === 'uint8' && ours?.format === 'vector') return ours.options;
  return defaultCropStyles[kind ?? 'human'];
}

/** How to feed a network that turns a picture into a vector. */
export function vectorForm(input: ImageInput, size: number, hints: ModelHints): EmbedderForm {
  const { crop = cropsByKind[hints.kind ?? 'anime'], groupDistance = 0.5, matchSimilarity = 0.5 } = hints;
  const usual = crop === 'square' ? usualFraming(input, hints) : {};
  const framing = { size, crop, margin: hints.margin ?? usual.margin, lift: hints.lift ?? usual.lift };
  const options = input.type === 'uint8' ? framing : { ...normalisationFrom(hints), ...framing };
  return { role: 'embedder', format: 'vector', options, scale: { groupDistance, matchSimilarity } };
}
