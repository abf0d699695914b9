import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { facesWithFlaw, measureFor } from '../../src/main/curate/quality/flawed.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { writeShape } from '../../src/main/project/faces/boxes.ts';
import { openPicture } from '../../src/main/vision/open-picture.ts';
import { areaWithinBars } from '../../src/main/vision/surroundings/bars.ts';
import { findText } from '../../src/main/vision/surroundings/text.ts';
import { facesOf, folderWith, newImport } from '../intake/support.ts';
import { rectangle, sceneWith, subtitle } from '../support/scenes.ts';

const whole = { x: 0, y: 0, width: 640, height: 480 };
const opened = async (...shapes: string[]) => openPicture(await sceneWith(...shapes));
const areaOf = async (...shapes: string[]) => {
  const picture = await opened(...shapes);
  return areaWithinBars(picture, await findText(picture));
};
const bars = (depth: number, fill = 'black') =>
  rectangle(0, 0, 640, depth, fill) + rectangle(0, 480 - depth, 640, depth, fill);

describe('text', () => {
  test.each(['I never said that, did I?', 'Я этого не говорила'])('"%s" gets a box', async (words) => {
    const [line, ...others] = await findText(await opened(subtitle(words, 440)));
    expect(others).toEqual([]);
    expect(Math.abs(line!.x + line!.width / 2 - 320)).toBeLessThan(12);
    expect(line!.width).toBeGreaterThan(280);
    expect([line!.y < 421, line!.y + line!.height > 441, line!.height < 56]).toEqual([true, true, true]);
  });

  test.each([
    [640, 480],
    [1, 1],
    [800, 10],
  ])('a picture of %i x %i without any has none, and no bars', async (width, height) => {
    const resized = sharp(await sceneWith()).resize(width, height, { fit: 'fill' });
    const picture = await openPicture(await resized.toBuffer());
    expect(await findText(picture)).toEqual([]);
    expect(await areaWithinBars(picture, [])).toEqual({ x: 0, y: 0, width, height });
  });
});

describe('bars', () => {
  const wide = { x: 0, y: 104, width: 640, height: 272 };

  test('above and below, at the sides, or all round', async () => {
    const sides = rectangle(0, 0, 80, 480, 'black') + rectangle(560, 0, 80, 480, 'black');
    expect(await areaOf(bars(104))).toEqual(wide);
    expect(await areaOf(bars(104, '#101010'))).toEqual(wide);
    expect(await areaOf(sides)).toEqual({ ...whole, x: 80, width: 480 });
    expect(await areaOf(bars(104), sides)).toEqual({ ...wide, x: 80, width: 480 });
  });

  test('a subtitle in one, or a dark scene beside one, does not mislead', async () => {
    expect(await areaOf(bars(104), subtitle('I never said that, did I?', 440))).toEqual(wide);
    expect(await areaOf(bars(104), '<ellipse cx="320" cy="0" rx="700" ry="180"/>')).toEqual(wide);
  });

  test('a picture that is merely dark at its edges loses nothing', async () => {
    const night = rectangle(0, 0, 640, 480, 'black');
    expect(await areaOf(rectangle(0, 0, 640, 104, 'black'))).toEqual(whole);
    expect(await areaOf(bars(104, '#123'))).toEqual(whole);
    expect(await areaOf(night)).toEqual(whole);
    expect(await areaOf(night, '<circle cx="320" cy="240" r="150" fill="tan"/>')).toEqual(whole);
  });
});

test('text is a flaw only where the crop cannot keep clear of it, and a bar cuts a face off', async () => {
  const { add, project, workspace } = newImport();
  await add(
    await folderWith({
      'across.png': await sceneWith(subtitle('I never said that, did I?', 290)),
      'below.png': await sceneWith(subtitle('I never said that, did I?', 350)),
      'barred.png': await sceneWith(bars(190)),
    }),
  );
  const faces = facesOf(project);
  const box = { x: 260, y: 180, width: 120, height: 120 };
  for (const { id } of faces) writeShape(project, id, { box, angle: 0, landmarks: null });
  await measureFor(workspace, ['text'], unwatched);
  const having = (flaw: 'text' | 'cut-off') =>
    facesWithFlaw(project, flaw).map(({ id }) => faces.find((face) => face.id === id)!.name);
  expect([having('text'), having('cut-off')]).toEqual([['across.png'], ['barred.png']]);
});
