import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { unitVector } from '../../src/main/base/matrix.ts';
import { listChanges, queuedQuestions } from '../../src/main/curate/tidy/lists.ts';
import { answerQuestions } from '../../src/main/curate/tidy/answers.ts';
import { tidy } from '../../src/main/curate/tidy/tidy.ts';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { storeEmbedding } from '../../src/main/project/embeddings.ts';
import { insertFace } from '../../src/main/project/faces/boxes.ts';
import { labelFaces, rejectFaces, takeBack, unlabelFaces } from '../../src/main/project/faces/decisions.ts';
import { allFaces, getFace } from '../../src/main/project/faces/read.ts';
import { tidyCounts } from '../../src/main/project/faces/judgements.ts';
import { labelNamed } from '../../src/main/project/labels.ts';
import type { Project } from '../../src/main/project/project.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import { fileNameOf } from '../../src/shared/text.ts';
import { hasSharedData, sharedData, temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { newWorkspace } from '../support/workspace.ts';
import { addFace, addFaces, everyFace, labelOf, lookOf } from './people.ts';
import { scene } from './scenes.ts';

const run = (workspace: Workspace, dryRun = false) => tidy(workspace, { dryRun }, unwatched);
const nothing = { rejected: {}, relabelled: 0, labelled: 0, unsure: 0 };
const verdictOf = ({ db }: Project, id: number) =>
  db.value('SELECT coalesce(unfit, verdict) FROM faces WHERE id = ?', id);
const verdicts = (project: Project, ids: number[]) => new Set(ids.map((id) => verdictOf(project, id)));

function cast() {
  const workspace = newWorkspace('human');
  const { project } = workspace;
  const [ada, bo] = [addFaces(project, 12, 1, 'Ada'), addFaces(project, 12, 2, 'Bo')];
  return { workspace, project, ada, bo };
}

/** Faces that have this share of one person's look, and the rest of another's. */
function addBlends(project: Project, count: number, [first, second]: [number, number], share: number) {
  return addFaces(project, count, first, 'Ada').map((id) => {
    const other = lookOf(second, id + 500, 0.3);
    const blend = lookOf(first, id, 0.3).map((value, at) => share * value + (1 - share) * other[at]!);
    storeEmbedding(project, id, project.settings.embedder, unitVector(blend));
    return id;
  });
}

describe('who a face is', () => {
  it.each([0, 3])(
    'is put right in one undo step, when all vectors share %i times their length',
    async (shared) => {
      const { workspace, project, ada, bo } = cast();
      const strangers = [7, 8, 9].map((person) => addFace(project, person, 'Ada'));
      const [swapped, unnamed, unknown] = [
        addFace(project, 2, 'Ada'),
        addFace(project, 1),
        addFace(project, 6),
      ];
      const people = [...ada.map(() => 1), ...bo.map(() => 2), 7, 8, 9, 2, 1, 6];
      if (shared > 0) {
        // An embedder whose similarities all lie above 0.9.
        project.db.run(
          "INSERT INTO settings VALUES ('signatures', ?)",
          JSON.stringify({ model: 'imported:x', scale: { matchSimilarity: 0.94, groupDistance: 0.06 } }),
        );
        const style = lookOf(99, 0, 0);
        people.forEach((person, at) => {
          const vector = lookOf(person, at + 1).map((value, side) => value + shared * style[side]!);
          storeEmbedding(project, at + 1, 'imported:x', unitVector(vector));
        });
      }
      const before = everyFace(project);
      const report = await run(workspace, true);
      // Centring on so few people leaves strangers something in common, so there they may be asked about.
      const unsure = shared > 0 ? report.unsure : 0;
      expect(report).toEqual({
        rejected: unsure < 3 ? { stranger: 3 - unsure } : {},
        relabelled: 1,
        labelled: 1,
        unsure,
      });
      expect(everyFace(project)).toEqual(before);

      expect(await run(workspace)).toEqual(report);
      expect([swapped, unnamed, unknown].map((id) => labelOf(project, id))).toEqual(['Bo', 'Ada', null]);
      expect(listChanges(project).map(({ reason, faces }) => [reason, faces.map(({ id }) => id)])).toEqual([
        ...(unsure < 3 ? [['stranger', strangers.filter((id) => !getFace(project, id).unsure)]] : []),
        ['relabelled', [swapped]],
        ['labelled', [unnamed]],
      ]);
      expect(tidyCounts(project)).toEqual({ untidied: 0, unsure });

      const after = everyFace(project);
      expect(await run(workspace)).toEqual({ ...nothing, unsure });
      expect(everyFace(project)).toEqual(after);
      expect(project.history.undo()).toBe('Tidy');
      expect(everyFace(project)).toEqual(before);
    },
  );

  it('is never changed once a person has decided, or taken a change back', async () => {
    const { workspace, project, ada } = cast();
    const [confirmed, takenBack] = [addFace(project, 2, 'Ada'), addFace(project, 9, 'Ada')];
    labelFaces(project, [confirmed], 'Ada');
    unlabelFaces(project, [ada[0]!]);
    rejectFaces(project, [ada[1]!]);
    const decided = () => project.db.rows('SELECT * FROM faces WHERE decided');
    const before = decided();
    expect(await run(workspace)).toEqual({ ...nothing, rejected: { stranger: 1 } });
    expect(decided()).toEqual(before);
    takeBack(project, [takenBack]);
    expect(await run(workspace)).toEqual(nothing);
    expect(getFace(project, takenBack).state).toBe('suggested');
  });

  it('is judged afresh when a stranger gets a label of their own', async () => {
    const { workspace, project } = cast();
    const cy = addFace(project, 3, 'Ada');
    await run(workspace);
    addFaces(project, 8, 3, 'Cy');
    expect(await run(workspace)).toEqual({ ...nothing, labelled: 1 });
    expect([labelOf(project, cy), getFace(project, cy).state]).toEqual(['Cy', 'suggested']);
  });

  it('is picked out of a group shot, and nobody is when the label is absent', async () => {
    const { workspace, project } = cast();
    const beside = (id: number, person: number) =>
      addFace(project, person, null, { pictureId: getFace(project, id).pictureId });
    const [holder, costar, absent] = [7, 2, 8].map((person) => addFace(project, person, 'Ada')) as [
      number,
      number,
      number,
    ];
    const [subjects, passerBy] = [[beside(holder, 1), beside(costar, 1)], beside(absent, 9)];
    await run(workspace);
    expect([...subjects, holder, costar, passerBy].map((id) => labelOf(project, id))).toEqual([
      'Ada',
      'Ada',
      null,
      'Bo',
      null,
    ]);
    expect([holder, absent].map((id) => verdictOf(project, id))).toEqual(['bystander', 'stranger']);
  });

  it('holds in a project of one label, with or without strangers', async () => {
    const workspace = newWorkspace('human');
    expect(await run(workspace)).toEqual(nothing);
    addFace(workspace.project, 1, 'Ada');
    expect(await run(workspace)).toEqual(nothing);
    addFaces(workspace.project, 11, 1, 'Ada');
    expect(await run(workspace)).toEqual(nothing);
    for (const person of [6, 7, 8, 9]) addFace(workspace.project, person, 'Ada');
    expect(await run(workspace)).toEqual({ ...nothing, rejected: { stranger: 4 } });
  });

  it('keeps another outfit, and two labels of one person', async () => {
    const { workspace, project } = cast();
    addBlends(project, 5, [1, 5], 0.45);
    addFaces(project, 4, 2, 'Bo in winter');
    expect(await run(workspace)).toEqual(nothing);
  });

  it('is only asked about in a label of few pictures', async () => {
    const { workspace, project } = cast();
    const only = addFace(project, 3, 'Cy');
    const pair = [addFace(project, 4, 'Di'), addFace(project, 5, 'Di')];
    expect(await run(workspace)).toEqual({ ...nothing, unsure: 2 });
    expect([verdicts(project, [only]), verdicts(project, pair)]).toEqual([
      new Set(['kept']),
      new Set(['unsure']),
    ]);
  });
});

it.each([
  [true, 'kept'],
  [false, 'stranger'],
])('settles faces that are alike with one answer of %s, in one undo step', async (yes, verdict) => {
  const { workspace, project } = cast();
  addFaces(project, 12, 1, 'Ada');
  const alike = addBlends(project, 6, [1, 5], 0.15);
  expect((await run(workspace)).unsure).toBe(6);
  const before = everyFace(project);
  const { id, labelId } = queuedQuestions(project)[0]!;
  expect(labelId).toBe(labelNamed(project, 'Ada').id);
  expect(await answerQuestions(workspace.project, [{ id, labelId, yes }], unwatched)).toEqual({
    answered: 1,
    settled: 5,
  });
  expect(
    verdicts(
      project,
      alike.filter((other) => other !== id),
    ),
  ).toEqual(new Set([verdict]));
  expect(await run(workspace)).toEqual(nothing);
  project.history.undo();
  expect(everyFace(project)).toEqual(before);
});

it('keeps one frame of a face that holds still in a video', async () => {
  const { workspace, project } = cast();
  const frames = addFaces(project, 5, 1, 'Ada', { spread: 0.1 });
  const moved = addFace(project, 1, 'Ada');
  project.db.run(
    "UPDATE pictures SET video = 'a.mp4', sequence = 'track', time = id WHERE id >= ?",
    frames[0],
  );
  project.db.run("INSERT INTO fingerprints SELECT id, 1, 1, x'', x'' FROM pictures");
  expect((await run(workspace)).rejected).toEqual({ duplicate: 4 });
  expect(verdicts(project, [frames[0]!, moved])).toEqual(new Set(['kept']));
});

describe('pictures', () => {
  async function add(workspace: Workspace, pictures: Record<string, Buffer | Promise<Buffer>>) {
    const folder = temporaryFolder();
    for (const [name, bytes] of Object.entries(pictures)) writeInto(folder, `${name}.png`, await bytes);
    await addPaths(workspace, [folder], {}, unwatched);
  }
  const outcomes = (project: Project) =>
    Object.fromEntries(
      [...allFaces(project)].map(({ id, source }) => [
        fileNameOf(source).slice(0, -4),
        verdictOf(project, id),
      ]),
    );
  const scenes = (folder: string, seeds: number[]) =>
    Object.fromEntries(seeds.map((seed) => [`${folder}/${seed}`, scene(seed)]));

  it('lose their worse copies and the unusable ones, but not a label that is all thumbnails', async () => {
    const workspace = newWorkspace('whole');
    const { project } = workspace;
    const original = await scene(1);
    const small = async (seed: number) =>
      sharp(await scene(seed))
        .resize(36)
        .toBuffer();
    await add(workspace, {
      ...scenes('Ada', [2, 3, 4, 5, 6]),
      'Ada/original': original,
      'Ada/mirrored': sharp(original).flop().resize(200).toBuffer(),
      'Ada/tiny': small(7),
      'Ada/dark': sharp(await scene(8))
        .linear(0.1)
        .toBuffer(),
      'Ada/blurred': sharp(await scene(9))
        .blur(15)
        .toBuffer(),
      'Bo/10': small(10),
      'Bo/11': small(11),
    });
    expect((await run(workspace)).rejected).toEqual({ duplicate: 1, tiny: 1, dark: 1, blurred: 1 });
    expect(outcomes(project)).toMatchObject({
      mirrored: 'duplicate',
      tiny: 'tiny',
      dark: 'dark',
      blurred: 'blurred',
    });

    const idOf = (name: string) => [...allFaces(project)].find(({ source }) => source.includes(name))!.id;
    rejectFaces(project, [idOf('original')]);
    await run(workspace);
    expect(outcomes(project).mirrored).toBe('duplicate');
    project.history.undo();
    labelFaces(project, [idOf('mirrored')], 'Ada');
    await run(workspace);
    expect(outcomes(project).original).toBe('duplicate');
  });

  it.skipIf(!hasSharedData)('give their label to a better copy, and lose a box that is no face', async () => {
    const workspace = newWorkspace('human');
    const { project } = workspace;
    const photo = (number: number) =>
      sharp(sharedData(`lfw-people/Ann_Veneman/Ann_Veneman_000${number}.jpg`));
    await add(workspace, {
      ...Object.fromEntries([2, 3, 4, 5, 6].map((number) => [`Ann/${number}`, photo(number).toBuffer()])),
      'Ann/small': photo(1).resize(160).toBuffer(),
      'Bo/large': photo(1).toBuffer(),
      ...Object.fromEntries(
        [1, 2, 3, 4].map((number) => [
          `Bo/b${number}`,
          sharp(sharedData(`lfw-people/Bill_Gates/Bill_Gates_000${number}.jpg`)).toBuffer(),
        ]),
      ),
    });
    const large = [...allFaces(project)].find(({ source }) => source.includes('large'))!;
    const corner = { box: { x: 5, y: 190, width: 50, height: 50 }, angle: 0, landmarks: null, score: 0.7 };
    const hand = insertFace(project, {
      ...corner,
      pictureId: large.pictureId,
      origin: 'detector',
      labelId: null,
    });
    await run(workspace);
    expect([labelOf(project, large.id), outcomes(project).small, verdictOf(project, hand)]).toEqual([
      'Ann',
      'duplicate',
      'not-a-face',
    ]);
    expect(await run(workspace)).toMatchObject({ rejected: {}, relabelled: 0, labelled: 0 });
    expect(verdictOf(project, hand)).toBe('not-a-face');
  });
});
