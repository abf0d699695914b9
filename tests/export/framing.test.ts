import fc from 'fast-check';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { rememberSettings } from '../../src/main/export/settings.ts';
import { faceThumbnail } from '../../src/main/media/images.ts';
import { storeSurroundings } from '../../src/main/project/surroundings.ts';
import { cropRegion, type Region } from '../../src/shared/crop.ts';
import { sum } from '../../src/shared/export.ts';
import {
  defaultFaceCrop,
  frameFace,
  framings,
  intruderIn,
  overhangOf,
  type Scene,
} from '../../src/shared/framing.ts';
import { centreOf, overlapArea, rotatePoint, type Box } from '../../src/shared/geometry.ts';
import { newWorkspace } from '../support/workspace.ts';
import { addPicture, blocksPicture } from './drawn-project.ts';
import { exported, settingsWith } from './exporting.ts';

const anime = defaultFaceCrop('anime');
const at = (x: number, y: number, width: number, height = width): Box => ({ x, y, width, height });
const faceAt = (box: Box, angle = 0) => ({ box, angle, landmarks: null });
const boxOf = ({ centre, width, height }: Region) =>
  at(centre.x - width / 2, centre.y - height / 2, width, height);

it('slides the frame, then shrinks its margin, and pads only when it must', () => {
  const frame = (box: Box, area: Box) => boxOf(frameFace(faceAt(box), anime, { area }));
  expect(frame(at(200, 200, 100), at(0, 0, 500))).toEqual(at(160, 142, 180));
  expect(frame(at(10, 10, 100), at(0, 0, 500))).toEqual(at(0, 0, 180));
  expect(frame(at(10, 200, 100), at(0, 0, 140, 500))).toEqual(at(0, 171, 140));
  expect(frame(at(0, 200, 60, 100), at(0, 0, 60, 500))).toEqual(at(-20, 200, 100));
});

it('keeps the plain geometry under an explicit padding', () => {
  const face = faceAt(at(0, 0, 100));
  expect(frameFace(face, { ...anime, padding: 'white' }, { area: at(0, 0, 120) })).toEqual(
    cropRegion(face, anime),
  );
});

it('always holds the whole face, and stays inside wherever the face itself does', () => {
  const number = (min: number, max: number) => fc.integer({ min, max });
  const box = fc.tuple(number(0, 300), number(0, 300), number(10, 100)).map((parts) => at(...parts));
  const angle = fc.constantFrom(0, 0, 90, 180, 7, -30, 100);
  const choices = fc.record({ framing: fc.constantFrom(...framings), square: fc.boolean() });
  fc.assert(
    fc.property(
      box,
      angle,
      choices,
      number(0, 200),
      fc.array(box, { maxLength: 3 }),
      (box, angle, choices, room, others) => {
        const area = at(0, 0, box.x + box.width + room, box.y + box.height + 2 * room);
        const frame = frameFace(faceAt(box, angle), { ...anime, ...choices }, { area, others });
        const centre = rotatePoint(frame.centre, centreOf(box), -frame.angle);
        expect(overlapArea(boxOf({ ...frame, centre }), box)).toBeCloseTo(box.width * box.height, 3);
        if (overhangOf({ ...box, centre: centreOf(box), angle: frame.angle }, area) < 1e-6)
          expect(overhangOf(frame, area)).toBeLessThan(0.5);
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});

it('frames more of the body at each step, and keeps other faces out', () => {
  const [own, area] = [at(400, 200, 100), at(0, 0, 1000)];
  const frames = (others: Box[]) =>
    framings.map((framing) =>
      boxOf(frameFace(faceAt(own), { ...anime, framing, square: false }, { area, others })),
    );
  expect(frames([])).toEqual([
    at(360, 142, 180),
    at(320, 130, 260, 280),
    at(260, 120, 380, 480),
    at(150, 0, 600, 1000),
    area,
  ]);
  const others = [at(560, 210, 100), at(200, 190, 100)];
  for (const frame of frames(others).slice(1)) {
    expect(others.map((other) => overlapArea(frame, other))).toEqual([0, 0]);
    expect(frame.height).toBeGreaterThanOrEqual(280);
  }
});

it('keeps every framing clear of text as of an edge, unless the text lies on the face', () => {
  const [own, area] = [at(400, 200, 100), at(0, 0, 1000)];
  const [subtitle, acrossChin] = [at(100, 310, 800, 40), at(100, 280, 800, 40)];
  for (const framing of framings) {
    const frame = (scene: Scene) => frameFace(faceAt(own), { ...anime, framing }, scene);
    expect(frame({ area, text: [subtitle] })).toEqual(frame({ area: at(0, 0, 1000, 310) }));
    expect(intruderIn(frame({ area, text: [subtitle] }), { area, text: [subtitle] })).toBeNull();
    expect(frame({ area, text: [acrossChin] })).toEqual(frame({ area }));
    expect(intruderIn(frame({ area }), { area, text: [acrossChin] })).toBe('text');
  }
});

it('shows in the grid what it exports, also once text is found or the crop is changed', async () => {
  const workspace = newWorkspace('anime');
  const { ids } = await addPicture(workspace.project, [{ label: 'a', box: at(0, 0, 60) }]);
  const pixels = (picture: Uint8Array | string) => sharp(picture).resize(16, 16).raw().toBuffer();
  await faceThumbnail(workspace, ids[0]!);
  storeSurroundings(workspace.project, 1, { area: at(0, 0, 160, 120), text: [at(0, 70, 160, 20)] });
  for (const choices of [anime, { ...anime, margin: 0.6, padding: 'black' as const }]) {
    rememberSettings(workspace.project, settingsWith(choices));
    const { folder } = await exported(workspace, { ...choices, size: 108 });
    const [grid, file] = [
      await pixels(await faceThumbnail(workspace, ids[0]!)),
      await pixels(join(folder, 'a/1_1.jpg')),
    ];
    // The two are JPEGs of different sizes and qualities.
    const differences = Array.from(grid, (value, index) => Math.abs(value - file[index]!));
    expect(sum(differences) / differences.length).toBeLessThan(4);
  }
});

it('names the labels whose crops have text, unless the cap trims those', async () => {
  const workspace = newWorkspace('anime');
  const { ids } = await addPicture(workspace.project, [
    { label: 'a', box: at(5, 20, 50) },
    { label: 'a', box: at(90, 20, 50) },
  ]);
  workspace.project.db.run(
    'INSERT INTO face_measures (face_id, sharpness, shadows, highlights, text_share) VALUES (?, 0.5, 0, 0.9, 0.1)',
    ids[0],
  );
  const adviceAt = async (cap: number) => (await exported(workspace, { cap, size: 64 })).advice.join('\n');
  expect(await adviceAt(2)).toContain('Crops with text, such as subtitles: a (1).');
  expect(await adviceAt(1)).not.toContain('Crops with text');
});

it('warns of crops that are enlarged more than twice, with the size that fits', async () => {
  const workspace = newWorkspace();
  await addPicture(workspace.project, [
    { label: 'a', box: at(5, 5, 20) },
    { label: 'a', box: at(60, 20, 60) },
  ]);
  const warningsAt = async (size: number) => (await exported(workspace, { size, margin: 0.25 })).warnings;
  expect(await warningsAt(60)).toEqual([]);
  expect(await warningsAt(61)).toEqual([
    'Enlarged more than twice to reach 61 px: 1 of 2 faces. A size of 60 px would fit them all.',
  ]);
});

it.for([
  [1, at(20, 10, 100), at(20, 200, 100)],
  [6, at(200, 20, 100), at(10, 20, 100)],
] as const)(
  'leaves out a face that a file cut short has lost, at orientation %i',
  async ([orientation, whole, lost]) => {
    const workspace = newWorkspace();
    const file = await blocksPicture(1, 320, 320)
      .withMetadata({ orientation })
      .jpeg({ quality: 100 })
      .toBuffer();
    const faces = [whole, lost].map((box) => ({ label: 'a', box }));
    await addPicture(workspace.project, faces, {
      bytes: file.subarray(0, file.length * 0.7),
      truncated: true,
    });
    const { manifest, warnings } = await exported(workspace);
    expect(manifest.files.map(({ box }) => box)).toEqual([whole]);
    expect(warnings).toEqual(['Left out 1 face in the missing part of a file that ends early: 1.png.']);
  },
);
