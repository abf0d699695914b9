import { clamp } from '../../../shared/geometry.ts';
import { fileNameOf } from '../../../shared/text.ts';
import { tsvLine } from '../../base/escape.ts';
import { rowOf } from '../../base/matrix.ts';
import { encodeRaster } from '../../vision/encode.ts';
import { blankRaster } from '../../vision/pixels/raster.ts';
import type { Format, Writing } from '../format.ts';
import { cutOf } from '../render/cut.ts';
import { byPicture, renderPictures } from '../render/render.ts';
import { rowsOf, vectorPages } from '../vectors.ts';

const largest = { sprite: 8192, cell: 64 };

function* vectors(writing: Writing): Generator<string> {
  for (const page of vectorPages(writing)) {
    for (const row of page.ids.keys())
      yield `${Array.from(rowOf(page, row), (value) => value.toFixed(7)).join('\t')}\n`;
  }
}

function* metadata({ samples }: Writing): Generator<string> {
  yield tsvLine(['label', 'label_index', 'split', 'source', 'face_id']);
  for (const { label, split, picture, face } of samples) {
    yield tsvLine([label.name, label.index, split, fileNameOf(picture.source), face.id]);
  }
}

/** A square grid, filled row by row. Returns the side of a cell. */
async function writeSprite(writing: Writing): Promise<number> {
  const columns = Math.ceil(Math.sqrt(writing.samples.length));
  const cell = clamp(Math.floor(largest.sprite / columns), 1, largest.cell);
  const sprite = blankRaster({ width: columns * cell, height: columns * cell }, 255);
  const pasteAt = (at: number) => (pixels: Uint8Array) => {
    const corner = Math.floor(at / columns) * cell * sprite.width + (at % columns) * cell;
    for (let y = 0; y < cell; y++) {
      sprite.data.set(pixels.subarray(y * cell * 3, (y + 1) * cell * 3), (corner + y * sprite.width) * 3);
    }
  };
  let next = 0;
  await renderPictures(writing, byPicture(writing.samples), ({ samples }) =>
    samples.map(({ face }) => ({
      crop: { ...cutOf(face, writing), size: cell },
      encoding: 'raw',
      files: [],
      receive: pasteAt(next++),
    })),
  );
  await writing.out.write('sprite.png', await encodeRaster(sprite, 'png'));
  return cell;
}

const config = (cell: number) => `embeddings {
  tensor_name: "faces"
  tensor_path: "vectors.tsv"
  metadata_path: "metadata.tsv"
  sprite {
    image_path: "sprite.png"
    single_image_dim: ${cell}
    single_image_dim: ${cell}
  }
}
`;

export const format: Format = {
  names: 'readable',
  usage: ({ shell }) => `tensorboard --logdir ${shell('.')}`,
  async write(writing) {
    const { out, samples } = writing;
    await out.write('vectors.tsv', vectors(writing));
    await out.write('metadata.tsv', metadata(writing));
    await out.write('projector_config.pbtxt', config(await writeSprite(writing)));
    return rowsOf('vectors.tsv', samples);
  },
};
