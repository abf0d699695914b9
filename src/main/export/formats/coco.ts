import type { Format, Writing } from '../format.ts';
import { boxInside, bySplit, fileName } from '../layout.ts';
import type { Sample } from '../plan/plan.ts';
import { byPicture, writePictures } from '../render/render.ts';
import { jsonList } from '../text/json.ts';

/** COCO names sides as the person would, so the eye on the picture's left is the right eye. */
const keypointNames = ['right_eye', 'left_eye', 'nose', 'right_mouth', 'left_mouth'];
const visible = 2;

function annotationOf(sample: Sample) {
  const { face, picture, label } = sample;
  const { x, y, width, height } = boxInside(sample);
  const points = keypointNames.map((_, at) => {
    const point = face.landmarks?.[at];
    const isInside =
      point && point.x >= 0 && point.y >= 0 && point.x < picture.width && point.y < picture.height;
    return isInside ? [point.x, point.y, visible] : [0, 0, 0];
  });
  return {
    id: face.id,
    image_id: picture.id,
    category_id: label.index + 1,
    bbox: [x, y, width, height],
    area: width * height,
    iscrowd: 0,
    segmentation: [],
    keypoints: points.flat(),
    num_keypoints: points.filter((point) => point[2] === visible).length,
  };
}

function* document(samples: Sample[], { labels, settings }: Writing): Generator<string> {
  const licences = [...new Set(samples.map(({ picture }) => picture.licence ?? 'not stated'))];
  yield '{"info":{"description":"Face dataset made with Faceset"},\n"licenses":';
  yield* jsonList(licences, (name, at) => ({ id: at + 1, name, url: '' }));
  yield ',\n"categories":';
  yield* jsonList(labels, ({ index, name }) => ({
    id: index + 1,
    name,
    supercategory: 'face',
    keypoints: keypointNames,
    skeleton: [],
  }));
  yield ',\n"images":';
  yield* jsonList(byPicture(samples), ([first]) => {
    const { id, width, height, licence } = first.picture;
    const license = licences.indexOf(licence ?? 'not stated') + 1;
    return { id, file_name: fileName(first, settings), width, height, license };
  });
  yield ',\n"annotations":';
  yield* jsonList(samples, annotationOf);
  yield '}\n';
}

export const format: Format = {
  names: 'readable',
  usage: ({ python }) =>
    `import torchvision\ndataset = torchvision.datasets.CocoDetection(${python('images/train')}, ${python('annotations/instances_train.json')})`,
  async write(writing) {
    const { settings, samples, out } = writing;
    const fileOf = (sample: Sample) => `images/${sample.split}/${fileName(sample, settings)}`;
    await writePictures(writing, fileOf);
    for (const [split, members] of bySplit(samples)) {
      await out.write(`annotations/instances_${split}.json`, document(members, writing));
    }
    return (sample) => ({ file: fileOf(sample) });
  },
};
