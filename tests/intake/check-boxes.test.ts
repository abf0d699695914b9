import { expect, test } from 'vitest';
import { checkBoxes } from '../../src/main/intake/check-boxes.ts';

const boxAt = (x: number, scale = 1) => ({
  x: x * scale,
  y: 95 * scale,
  width: 100 * scale,
  height: 125 * scale,
});

/** Regions were marked at 1000 x 500. The picture is now `width` wide, and shows faces at `faces`. */
test.each<[string, Record<string, number>, number, number[], (string | null)[], number?]>([
  ['untouched, with someone untagged', { Ada: 125 }, 1000, [125, 395], ['Ada', null]],
  ['untouched, with a face that the detector misses', { Ada: 125 }, 1000, [], ['Ada']],
  ['only made smaller', { Ada: 125 }, 1000, [125, 395], ['Ada', null], 0.5],
  ['cropped on the right', { Ada: 125, Ben: 395 }, 600, [125, 395], ['Ada', 'Ben']],
  ['cropped on the left and made smaller', { Ada: 325, Ben: 595 }, 700, [25, 295], ['Ada', 'Ben'], 0.5],
  ['cropped to one of two', { Ada: 125, Ben: 395 }, 300, [95], [null]],
  ['cropped so that the one who was tagged may be gone', { Ada: 125 }, 300, [95], [null]],
  ['trimmed around the one who was tagged', { Ada: 450 }, 700, [200], ['Ada']],
  ['cropped to no face', { Ada: 125 }, 300, [], []],
])('a picture that is %s', async (_, marks, width, faces, labels, scale = 1) => {
  const given = Object.entries(marks).map(([label, x]) => ({ label, box: boxAt(x) }));
  const checked = await checkBoxes(
    { origin: 'dataset', regions: true, frame: { width: 1000, height: 500 }, faces: given },
    { width: width * scale, height: 500 * scale },
    1,
    async () => faces.map((x) => ({ box: boxAt(x, scale), angle: 0, landmarks: null, score: 1 })),
  );
  expect(checked.faces.map(({ label = null }) => label)).toEqual(labels);
  if (faces.length > 0) expect(checked.faces.map(({ box }) => box.x / scale)).toEqual(faces);
  expect(checked.remark !== undefined).toBe(width !== 1000);
});
