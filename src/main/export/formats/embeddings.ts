import { csvLine } from '../../base/escape.ts';
import type { Format, Writing } from '../format.ts';
import { byPicture, renderPictures } from '../render/render.ts';
import { npyHeader } from '../text/npy.ts';
import { rowsOf, vectorPages } from '../vectors.ts';

function* matrix(writing: Writing): Generator<Uint8Array> {
  let isFirst = true;
  for (const { data, dimensions } of vectorPages(writing)) {
    if (isFirst) yield npyHeader('<f4', writing.samples.length, dimensions);
    isFirst = false;
    yield new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  }
}

function* table({ samples }: Writing): Generator<string> {
  yield csvLine(['row', 'face_id', 'label', 'label_index', 'split', 'source', 'x', 'y', 'width', 'height']);
  for (const [row, { face, label, split, picture }] of samples.entries()) {
    const { x, y, width, height } = face.box;
    yield csvLine([row, face.id, label.name, label.index, split, picture.source, x, y, width, height]);
  }
}

export const format: Format = {
  names: 'readable',
  usage: ({ python }) =>
    `import numpy, pandas\nvectors = numpy.load(${python('embeddings.npy')})\n` +
    `table = pandas.read_csv(${python('embeddings.csv')}, keep_default_na=False)`,
  async write(writing) {
    await writing.out.write('embeddings.npy', matrix(writing));
    await writing.out.write('embeddings.csv', table(writing));
    await renderPictures(writing, byPicture(writing.samples), () => []);
    return rowsOf('embeddings.npy', writing.samples);
  },
};
