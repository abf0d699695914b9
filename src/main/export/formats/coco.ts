import type { Format, Writing } from '../format.ts';
import { bySplit, fileName } from '../layout.ts';
import { jsonList } from '../text/json.ts';
import { writePictures, type Annotation, type WholePicture } from '../whole-pictures.ts';

/** COCO names sides as the person would, so the eye on the picture's left is the right eye. */
const keypointNames = ['right_eye', 'left_eye', 'nose', 'right_mouth', 'left_mouth'];
const visible = 2;

function annotationOf({ id, box, label, landmarks }: Annotation, { picture, area }: WholePicture) {
  const { x, y, width, height } = box;
  const points = keypointNames.map((_, at) => {
    const point = landmarks[at];
    const isInside = point && point.x >= 0 && point.y >= 0 && point.x < area.width && point.y < area.height;
    return isInside ? [point.x, point.y, visible] : [0, 0, 0];
  });
  return {
    id,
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

function* document(pictures: WholePicture[], { labels, settings }: Writing): Generator<string> {
  const licences = [...new Set(pictures.map(({ picture }) => picture.licence ?? 'not stated'))];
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
  yield* jsonList(pictures, (whole) => {
    const [{ id, licence }, { width, height }] = [whole.picture, whole.area];
    const license = licences.indexOf(licence ?? 'not stated') + 1;
    return { id, file_name: fileName(whole, settings), width, height, license };
  });
  yield ',\n"annotations":';
  yield* jsonList(
    pictures.values().flatMap((whole) => whole.annotations.map((each) => annotationOf(each, whole))),
    (annotation) => annotation,
  );
  yield '}\n';
}

export const format: Format = {
  names: 'readable',
  usage: ({ python }) =>
    `import torchvision\ndataset = torchvision.datasets.CocoDetection(${python('images/train')}, ${python('annotations/instances_train.json')})`,
  async write(writing) {
    const { settings, out } = writing;
    const { pictures, placeOf } = await writePictures(
      writing,
      (whole) => `images/${whole.split}/${fileName(whole, settings)}`,
    );
    for (const [split, members] of bySplit(pictures))
      await out.write(`annotations/instances_${split}.json`, document(members, writing));
    return placeOf;
  },
};
