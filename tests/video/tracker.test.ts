import { expect, test } from 'vitest';
import type { Sighting } from '../../src/main/video/sight-faces.ts';
import { Tracker, type Pin, type Track } from '../../src/main/video/tracker.ts';

const boxAt = (x: number) => ({ x, y: 0, width: 10, height: 10 });
const face = (x: number, vector: number[], quality = 1, look = 0, isCovered = false): Sighting => ({
  ...{ box: boxAt(x), angle: 0, landmarks: null, score: 1, leads: false },
  ...{ vector: Float32Array.from(vector), fingerprint: Uint8Array.of(look), quality, isCovered },
});
const timesKept = (track: Track | undefined) => track!.best.map(({ frame }) => frame.time);

/** A frame a second. `fade` is by how much the whole frame changes in each. */
function follow(frames: Sighting[][], { cutAt = Infinity, fade = 0, pins = [] as Pin[] } = {}) {
  const tracker = new Tracker({ perTrack: 2, matchSimilarity: 0.3 });
  tracker.pin(pins);
  const ended = frames.flatMap((sightings, time) =>
    tracker.see(
      { time, image: new Uint8Array() },
      { sightings, fingerprint: Uint8Array.of(time * fade) },
      time < cutAt ? 0 : cutAt,
    ),
  );
  return [...ended, ...tracker.finish()];
}

test('two people who cross keep their own tracks, and each knows of the other', () => {
  const tracks = follow([0, 4, 8].map((x) => [face(x, [1, 0]), face(8 - x, [0, 1])]));
  expect(tracks.map(({ seen, last, best }) => [seen, last.box.x, best[0]!.others])).toEqual([
    [3, 8, [{ box: boxAt(8), track: 2 }]],
    [3, 0, [{ box: boxAt(0), track: 1 }]],
  ]);
});

test('a cut or a long absence ends a track, however alike the next face is', () => {
  const same = [face(0, [1, 0])];
  expect([follow([same, same]).length, follow([same, same], { cutAt: 1 }).length]).toEqual([1, 2]);
  expect(follow([same, [], [], [], same])).toHaveLength(2);
});

test('a head may turn by steps, but a dissolve does not lead a track to someone else', () => {
  const steps = [0, 0.5, 1, 1.5].map((angle) => [face(0, [Math.cos(angle), Math.sin(angle)])]);
  expect([follow(steps).length, follow(steps, { fade: 20 }).length]).toEqual([1, 2]);
});

test('the best few are kept, and no two that look the same', () => {
  const looks = [
    [1, 0],
    [9, 50],
    [8, 51],
    [5, 100],
    [2, 150],
  ];
  expect(timesKept(follow(looks.map(([quality, look]) => [face(0, [1, 0], quality, look)]))[0])).toEqual([
    1, 3,
  ]);
});

test('a face under text is kept only for want of another', () => {
  const frames = [true, false, true].map((isCovered, at) => [
    face(0, [1, 0], isCovered ? 9 : 1, at * 50, isCovered),
  ]);
  expect([timesKept(follow(frames)[0]), timesKept(follow(frames.slice(0, 1))[0])]).toEqual([[1], [0]]);
});

test('a pinned face takes a place in its own track, and keeps out its look-alikes', () => {
  const frames = [0, 0, 50, 100].map((look, at) => [
    face(0, [1, 0], 9 - at, look),
    face(40, [0, 1], 9 - at, look),
  ]);
  const [own, other] = follow(frames, { pins: [{ pictureId: 7, time: 1, box: boxAt(1) }] });
  expect([own!.pinned.map(({ pictureId }) => pictureId), timesKept(own)]).toEqual([[7], [2]]);
  expect([other!.pinned, timesKept(other)]).toEqual([[], [0, 2]]);
});

test('a pin between two looks needs a likeness, and stays on its side of a cut', () => {
  const pin = (time: number, vector: number[]) => ({
    pictureId: 7,
    time,
    box: boxAt(0),
    vector: Float32Array.from(vector),
  });
  const pinned = (pins: Pin[]) =>
    follow([[face(0, [1, 0])], [face(0, [1, 0])]], { cutAt: 0.5, pins }).map((track) => track.pinned.length);
  expect([pinned([pin(0.4, [1, 0])]), pinned([pin(0.6, [1, 0])]), pinned([pin(0.4, [0, 1])])]).toEqual([
    [1, 0],
    [0, 1],
    [0, 0],
  ]);
});
