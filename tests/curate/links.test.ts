import sharp from 'sharp';
import { expect, it, vi } from 'vitest';
import { gatherCopies, type Link } from '../../src/main/curate/links/copies.ts';
import { copySets, unitsOf, updateLinks } from '../../src/main/curate/links/index.ts';
import { listDuplicates } from '../../src/main/curate/links/list.ts';
import { measureMissing } from '../../src/main/curate/quality/measure-missing.ts';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { reshapeFace } from '../../src/main/project/faces/box-edits.ts';
import { allFaces, getFace } from '../../src/main/project/faces/read.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import { fileNameOf } from '../../src/shared/text.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { newWorkspace } from '../support/workspace.ts';
import { scene } from './scenes.ts';

type Pictures = Record<string, Buffer | Promise<Buffer>>;

async function add(workspace: Workspace, pictures: Pictures): Promise<void> {
  const folder = temporaryFolder();
  for (const [name, bytes] of Object.entries(pictures)) writeInto(folder, `${name}.png`, await bytes);
  await addPaths(workspace, [folder], { labels: false }, unwatched);
  await measureMissing(workspace, false, unwatched);
  await updateLinks(workspace, () => [], unwatched);
}

async function linked(pictures: Pictures): Promise<Workspace> {
  const workspace = newWorkspace();
  await add(workspace, pictures);
  return workspace;
}

const nameOf = ({ source }: { source: string }) => fileNameOf(source).replace('.png', '');
const sets = ({ project }: Workspace) =>
  copySets(project, new Map()).map((set) => set.map((id) => nameOf(getFace(project, id))));
function units({ project }: Workspace): string[][] {
  const unitOf = unitsOf(project);
  const groups = Map.groupBy(allFaces(project), ({ pictureId }) => unitOf(pictureId));
  return [...groups.values()].map((faces) => faces.map(nameOf).sort()).sort();
}
const painted = (picture: Buffer, shapes: string) =>
  sharp(picture)
    .composite([{ input: Buffer.from(`<svg width="320" height="240">${shapes}</svg>`) }])
    .toBuffer();

it('keeps the copy with the most real detail, whatever its size', async () => {
  const [a, b, c] = await Promise.all([scene(1), scene(2), scene(3)]);
  const dots = Array.from({ length: 16 }, (_, at) => `<rect x="${at * 20}" y="170" width="5" height="10"/>`);
  const workspace = await linked({
    a,
    'a enlarged': sharp(await sharp(a).resize(130).toBuffer())
      .resize(700)
      .toBuffer(),
    b,
    'b watermarked': painted(b, `<g fill="white" opacity="0.6">${dots.join('')}</g>`),
    c,
    'c shrunk': sharp(c).resize(200).toBuffer(),
  });
  const expected = [
    ['a', 'a enlarged'],
    ['b', 'b watermarked'],
    ['c', 'c shrunk'],
  ];
  expect(sets(workspace).sort()).toEqual(expected);
  expect((await listDuplicates(workspace, unwatched)).map((set) => set.map(nameOf)).sort()).toEqual(expected);
});

it('keeps each expression of a drawing, in one split, and rejects only a true copy', async () => {
  const neutral = await scene(1);
  const mouth = (height: number) =>
    painted(
      neutral,
      `<ellipse cx="160" cy="150" rx="16" ry="${height}" fill="white" stroke="black" stroke-width="3"/>`,
    );
  const smile = await mouth(5);
  const small = sharp(smile).resize(220).jpeg({ quality: 60 }).toBuffer();
  const workspace = await linked({ neutral, smile, shout: mouth(14), small, other: scene(2) });
  expect(sets(workspace)).toEqual([['smile', 'small']]);
  expect((await listDuplicates(workspace, unwatched)).map((set) => set.map(nameOf))).toEqual([
    ['smile', 'small'],
  ]);
  expect(units(workspace)).toEqual([['neutral', 'shout', 'small', 'smile'], ['other']]);
});

it('joins the numbered stills of a shot, and the augmented copies of a dataset', async () => {
  const subject = await sharp(await scene(9))
    .resize(110, 150)
    .toBuffer();
  const frame = async (shot: number, left: number) =>
    sharp(await scene(shot))
      .composite([{ input: subject, left, top: 60 }])
      .toBuffer();
  const workspace = await linked({
    ep_01: frame(1, 20),
    ep_02: frame(1, 70),
    ep_03: frame(1, 130),
    ep_04: frame(2, 130),
    ep_05: frame(2, 60),
    one: scene(3),
    'one_png.rf.0af3': scene(4),
    x_1: scene(5),
    x_1_balancing_2: scene(6),
    x_2: scene(7),
  });
  expect(units(workspace)).toEqual([
    ['ep_01', 'ep_02', 'ep_03'],
    ['ep_04', 'ep_05'],
    ['one', 'one_png.rf.0af3'],
    ['x_1', 'x_1_balancing_2'],
    ['x_2'],
  ]);
  expect(sets(workspace)).toEqual([]);
});

it('counts a frame once however many episodes repeat it, and works only on what is new', async () => {
  const frame = await sharp(await scene(1))
    .resize(120)
    .toBuffer();
  const episodes = (from: number, count: number): Pictures =>
    Object.fromEntries(
      Array.from({ length: count }, (_, at) => [
        `${from + at}`,
        sharp(frame)
          .jpeg({ quality: 50 + from + at })
          .toBuffer(),
      ]),
    );
  const workspace = await linked(episodes(0, 15));
  await add(workspace, episodes(15, 3));
  expect(sets(workspace).map(({ length }) => length)).toEqual([18]);

  const [run, closeFaces] = [vi.spyOn(workspace.pool, 'run'), vi.fn(() => [])];
  await updateLinks(workspace, closeFaces, unwatched);
  expect([run.mock.calls, closeFaces.mock.calls]).toEqual([[], []]);
});

it('rejects nothing for a reference picture, nor for a box that has moved to another face', async () => {
  const original = await scene(1);
  const workspace = await linked({ original, small: sharp(original).resize(200).toBuffer() });
  const { project } = workspace;
  project.db.supposing(() => {
    project.db.run('UPDATE pictures SET reference = 1 WHERE width = 320');
    expect(sets(workspace)).toEqual([]);
  });

  reshapeFace(project, 1, { x: 0, y: 0, width: 100, height: 100 }, 0);
  await add(workspace, { other: scene(2) });
  expect([sets(workspace), units(workspace)]).toEqual([[], [['original', 'small'], ['other']]]);
  project.history.undo();
  expect((await listDuplicates(workspace, unwatched)).map((set) => set.map(nameOf))).toEqual([
    ['original', 'small'],
  ]);
});

it('follows copies only a short way, and never from one variant to another', () => {
  const link = (first: number, second: number, kind: Link['kind'] = 'copy'): Link => ({
    first,
    second,
    kind,
    lead: 0,
  });
  const copies = [1, 2, 3, 4, 5, 6].map((id) => ({ id, grade: 0 }));
  const pan = [1, 2, 3, 4, 5].map((id) => link(id, id + 1));
  expect(gatherCopies(pan, copies)).toEqual([
    [1, 2, 3, 4],
    [5, 6],
  ]);
  expect(gatherCopies([link(1, 2), link(2, 3), link(1, 3, 'variant')], copies)).toEqual([[1, 2]]);
});
