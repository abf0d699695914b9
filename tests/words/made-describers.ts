// Tiny models with the inputs and outputs of the real ones. They know colours, and nothing else.
import { join } from 'node:path';
import sharp from 'sharp';
import { userPath } from '../../src/main/base/locations.ts';
import { constant, node, value, writeGraph } from '../../src/main/vision/onnx/graph.ts';
import { writeInto } from '../support/pictures.ts';

const colours = ['red', 'green', 'blue'];

/** The picture model gives how far each channel lies from grey, and a colour's name points along its channel. */
export function addMadeWordsModel(): void {
  const folder = userPath('models', 'siglip');
  const picture = writeGraph({
    input: [value('picture', 'uint8', [1, 224, 224, 3])],
    node: [
      node('Cast', ['picture'], 'floats', { to: 1 }),
      node('ReduceMean', ['floats'], 'colour', { axes: [1, 2] }),
      node('ReduceMean', ['floats'], 'grey'),
      node('Sub', ['colour', 'grey'], 'vector'),
    ],
    output: [value('vector', 'float32', [1, 1, 1, 3])],
  });
  const meanings = Float32Array.of(1, 1, 1, 1, 1, 1, 900, 0, 0, 0, 900, 0, 0, 0, 900);
  const text = writeGraph({
    input: [value('tokens', 'int64', [1, 64])],
    initializer: [constant('meanings', meanings, [5, 3])],
    node: [
      node('Gather', ['meanings', 'tokens'], 'each'),
      node('ReduceMean', ['each'], 'vector', { axes: [1] }),
    ],
    output: [value('vector', 'float32', [1, 1, 3])],
  });
  const vocab = Object.fromEntries(['[UNK]', '</s>', ...colours].map((token, id) => [token, id]));
  const tokenizer = {
    model: { type: 'WordPiece', unk_token: '[UNK]', continuing_subword_prefix: '##', vocab },
    pre_tokenizer: { type: 'Whitespace' },
    ...{ added_tokens: [], normalizer: null, post_processor: null, decoder: null },
  };
  const card = { role: 'words', title: 'SigLIP', file: 'model.onnx', kinds: ['anime', 'human', 'whole'] };
  writeInto(folder, 'model.onnx', picture);
  writeInto(folder, 'text.onnx', text);
  writeInto(folder, 'tokenizer.json', JSON.stringify(tokenizer));
  writeInto(folder, 'model.json', JSON.stringify(card));
}

/** Scores the first, second and third channel that it is given, which for WD14 are blue, green and red. */
export const madeTagger = {
  model: writeGraph({
    input: [value('input', 'float32', ['batch', 448, 448, 3])],
    initializer: [constant('full', Float32Array.of(255), [1])],
    node: [
      node('ReduceMean', ['input'], 'colour', { axes: [1, 2], keepdims: 0 }),
      node('Div', ['colour', 'full'], 'output'),
    ],
    output: [value('output', 'float32', ['batch', 3])],
  }),
  list: 'tag_id,name,category,count\n1,blue_sky,0,9\n2,"kermit_(frog)",4,9\n3,general,9,9\n',
};

/** Writes a plain picture of each colour to `FOLDER/PATH.png`. They are imported in the order of their paths. */
export async function writeColours(folder: string, byPath: Record<string, string>): Promise<string> {
  for (const [path, background] of Object.entries(byPath)) {
    const picture = sharp({ create: { width: 64, height: 64, channels: 3, background } });
    writeInto(join(folder, 'colours'), `${path}.png`, await picture.png().toBuffer());
  }
  return join(folder, 'colours');
}
