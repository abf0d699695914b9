import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unitVector } from '../../base/matrix.ts';
import { openSession, runSession, tensor } from '../onnx/session.ts';
import type { Describer } from './describer.ts';

export const [pictureSide, sentenceLength, dimensions] = [224, 64, 768];
const endToken = 1;

export const siglip: Describer = {
  side: pictureSide,
  async open(file, options) {
    const session = await openSession(file, options);
    return async (pixels) => {
      const { data } = (
        await runSession(session, new Uint8Array(pixels.data), [1, pixels.height, pixels.width, 3])
      )();
      return { vector: unitVector(data), tags: [] };
    };
  },
};

export interface SentenceReader {
  /** Gives a unit vector. */
  read(sentence: string): Promise<Float32Array>;
  close(): Promise<void>;
}

/** The text model, which lies beside the picture model's `file`. */
export async function openSentenceReader(file: string): Promise<SentenceReader> {
  const { Tokenizer } = await import('@huggingface/tokenizers');
  const settings = JSON.parse(readFileSync(join(dirname(file), 'tokenizer.json'), 'utf8')) as object;
  const tokenizer = new Tokenizer(settings, {});
  const session = await openSession(join(dirname(file), 'text.onnx'));
  return {
    async read(sentence) {
      // It was trained on sentences that are padded to one length, and reads the last token.
      const tokens = new BigInt64Array(sentenceLength).fill(BigInt(endToken));
      tokens.set(
        tokenizer
          .encode(sentence)
          .ids.slice(0, sentenceLength - 1)
          .map(BigInt),
      );
      const [output] = Object.values(await session.run({ tokens: tensor(tokens, [1, sentenceLength]) }));
      return unitVector(output!.data as Float32Array);
    },
    close: () => session.release(),
  };
}
