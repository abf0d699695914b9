import { describe, expect, it } from 'vitest';
import { dot, rowOf, stack } from '../../src/main/base/matrix.ts';
import { regroup } from '../../src/main/curate/groups/regroup.ts';
import { suggestLabels } from '../../src/main/curate/labels/suggest.ts';
import { linkPictures } from '../../src/main/curate/links/table.ts';
import { Cancelled, unwatched } from '../../src/main/jobs/control.ts';
import { chooseSource } from '../../src/main/learn/choose-source.ts';
import { forgetTraining } from '../../src/main/learn/forget.ts';
import { labelledSamples } from '../../src/main/learn/samples.ts';
import { scoreProject } from '../../src/main/learn/score/score-project.ts';
import { teachStatus } from '../../src/main/learn/status.ts';
import { compare } from '../../src/main/learn/teach/compare.ts';
import { planLesson, splitSamples } from '../../src/main/learn/teach/lesson.ts';
import { train } from '../../src/main/learn/teach/tasks.ts';
import { teach } from '../../src/main/learn/teach/teach.ts';
import { storeEmbedding } from '../../src/main/project/embeddings.ts';
import { getFace } from '../../src/main/project/faces/read.ts';
import { labelNamed } from '../../src/main/project/labels.ts';
import type { Project } from '../../src/main/project/project.ts';
import {
  dropProjection,
  lastProjection,
  readProjection,
  restoreProjection,
} from '../../src/main/vectors/projections.ts';
import { vectorSpace } from '../../src/main/vectors/vector-space.ts';
import { optimiserNames, teachSettings, type TeachSettings } from '../../src/shared/learn.ts';
import { lookOf } from '../curate/people.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';
import { hazyLook, lossCases } from './examples.ts';
import { addPeople, film } from './projects.ts';

const brisk = { learningRate: 0.02, epochs: 12, strength: 1 };
const weightsOf = (project: Project) => readProjection(project, lastProjection(project)!.id).weights.data;

function madeLesson(labelOf = (row: number) => row % 8) {
  const samples = Array.from({ length: 320 }, (_, id) => ({
    id,
    labelId: labelOf(id),
    unit: id,
    gradable: true,
  }));
  return planLesson({ samples, vectors: stack(samples.map(({ id }) => hazyLook((id % 8) + 1, id))) });
}

describe('training', () => {
  const cases: [string, Partial<TeachSettings>][] = [
    ...Object.entries(lossCases).map(([name, choices]): [string, Partial<TeachSettings>] => [
      name,
      { ...choices, ...brisk },
    ]),
    ...optimiserNames.map((optimiser): [string, Partial<TeachSettings>] => [
      optimiser,
      { optimiser, epochs: 100 },
    ]),
  ];
  it.each(cases)('%s at least halves the errors on held-out faces', async (_, choices) => {
    const lesson = madeLesson();
    const { projection } = await train(lesson, teachSettings({ dimensions: 24, strength: 1, ...choices }));
    const { before, after, verdict } = await compare(lesson, projection);
    expect(after.pairError).toBeLessThan(before.pairError / 2);
    expect(verdict).toBe('better');
  });

  it('learns nothing from the held-out faces', async () => {
    const [lesson, spoilt] = [madeLesson(), madeLesson()];
    for (const row of spoilt.rows.heldOut) spoilt.vectors.data.fill(NaN, row * 32, (row + 1) * 32);
    const settings = teachSettings({ dimensions: 16, epochs: 3 });
    expect(await train(spoilt, settings)).toEqual(await train(lesson, settings));
  });

  it('applies as much of what it learnt as the strength says', async () => {
    const weightsAt = async (strength: number) =>
      (await train(madeLesson(), teachSettings({ dimensions: 32, epochs: 1, strength }))).projection.weights
        .data;
    const [half, whole] = [await weightsAt(0.5), await weightsAt(1)];
    expect(whole[1]).not.toBe(0);
    expect(half[1]).toBeCloseTo(whole[1]! / 2, 7);
  });

  it('finds no gain in labels that mean nothing', async () => {
    const lesson = madeLesson((row) => Math.floor(row / 40));
    const { projection } = await train(lesson, teachSettings({ dimensions: 32, ...brisk }));
    expect((await compare(lesson, projection)).verdict).not.toBe('better');
  });
});

it('keeps pictures, tracks and near-duplicates on one side, and lets no model grade itself', () => {
  const { project } = newWorkspace();
  const [ada, bo] = addPeople(project, 32) as [number[], number[]];
  film(project, 2);
  project.db.run(
    'UPDATE faces SET judged_label_id = claim_id, claim_id = NULL, chance = 0.9 WHERE id = ?',
    ada[0],
  );
  for (const id of bo.slice(0, 12)) seedFace(project, null, { pictureId: getFace(project, id).pictureId });
  const copies = ada.slice(2, 16).map((id) => [id, id + 64]);
  for (const [a, b] of copies) linkPictures(project, [a!, b!], 'copy');

  const samples = labelledSamples(project, project.settings.embedder);
  const partOf = new Map(
    Object.entries(splitSamples(samples)).flatMap(([part, rows]) =>
      rows.map((row) => [samples[row]!.id, part] as const),
    ),
  );
  expect(new Set(partOf.values()).size).toBe(3);
  expect(partOf.has(ada[0]!)).toBe(false);
  for (const [a, b] of copies) expect(partOf.get(a!)).toBe(partOf.get(b!));
  for (let id = 65; id < 192; id += 2) expect(partOf.get(id)).toBe(partOf.get(id + 1));
  for (const id of bo.slice(0, 12)) expect(partOf.get(id) ?? 'training').toBe('training');
});

describe('a project', () => {
  it('adopts a better projection, suggests with it, and can be rid of it', async () => {
    const workspace = newWorkspace();
    const { project } = workspace;
    const { embedder } = project.settings;
    const [ada] = addPeople(project, 30);
    const report = await teach(workspace, { settings: brisk }, unwatched);
    expect(report).toMatchObject({ adopted: true, settings: { dimensions: 32 } });
    const { key, matchSimilarity } = vectorSpace(project);
    expect(key).toMatch(/^taught:/);
    expect(matchSimilarity).toBe(report.scale.matchSimilarity);

    const newcomer = seedFace(project);
    storeEmbedding(project, newcomer, embedder, hazyLook(1, ada![0]!));
    const both = vectorSpace(project).read([newcomer, 9999, ada![0]!]);
    expect(both.ids).toEqual([newcomer, ada![0]]);
    expect(dot(rowOf(both, 0), rowOf(both, 1))).toBeCloseTo(1, 5);
    expect(await suggestLabels(workspace.project, unwatched)).toMatchObject([
      { id: newcomer, labelId: labelNamed(project, 'Ada').id },
    ]);
    expect((await scoreProject(workspace, { vectors: 'taught' }, unwatched))?.faces).toBe(
      report.faces.heldOut,
    );

    expect(await teach(workspace, { settings: brisk }, unwatched)).toMatchObject({
      adopted: false,
      verdict: 'behind-current',
    });
    expect(vectorSpace(project).key).toBe(key);
    project.configure({ embedder: 'colour-histogram' });
    expect(vectorSpace(project).key).toBe('colour-histogram');
    project.configure({ embedder });
    const dropped = dropProjection(project)!;
    expect(vectorSpace(project).key).toBe(embedder);
    expect(restoreProjection(project, dropped)).toBe(true);
    expect(vectorSpace(project).key).toBe(key);

    forgetTraining(project);
    expect(teachStatus(project)).toMatchObject({ inUse: null, last: null });
    expect(project.db.values('SELECT model FROM embeddings UNION SELECT id FROM checkpoints')).toEqual([
      embedder,
    ]);
  });

  it('keeps its vectors when they cannot be bettered, and says when there is too little to learn from', async () => {
    const workspace = newWorkspace();
    await expect(teach(workspace, {}, unwatched)).rejects.toThrow(/too few labelled faces/);
    await expect(teach(workspace, { resume: true }, unwatched)).rejects.toThrow();
    addPeople(workspace.project, 6, { look: (person, id) => lookOf(person, id, 0.1) });
    expect(await teach(workspace, { settings: { epochs: 2 } }, unwatched)).toMatchObject({
      adopted: false,
      verdict: 'not-better',
    });
    expect(vectorSpace(workspace.project).key).toBe(workspace.project.settings.embedder);
  });

  it('resumes a stopped run to the same result, unless the labels have changed', async () => {
    const workspace = newWorkspace();
    const { project } = workspace;
    addPeople(project, 12);
    const settings = { loss: 'group', epochs: 30, dimensions: 16 } as const;
    const straight = await teach(workspace, { settings }, unwatched);
    const weights = weightsOf(project);

    const stopper = new AbortController();
    const stopping = teach(
      workspace,
      { settings },
      {
        signal: stopper.signal,
        report: ({ detail, done }) =>
          void (detail === 'Training' && done === 3 && stopper.abort(new Cancelled())),
      },
    );
    await expect(stopping).rejects.toThrow(Cancelled);
    expect(teachStatus(project).stopped).toEqual({ epoch: 3, epochs: 30 });
    expect((await teach(workspace, { resume: true }, unwatched)).curves).toEqual(straight.curves);
    expect(weightsOf(project)).toEqual(weights);

    project.db.run('UPDATE faces SET claim_id = 2 WHERE id = 1');
    await expect(teach(workspace, { resume: true }, unwatched)).rejects.toThrow(/have changed/);
  });

  it('trains with the settings that did best on the validation faces', async () => {
    const workspace = newWorkspace();
    addPeople(workspace.project, 20);
    const { trials, settings, curves, keptEpoch } = await teach(
      workspace,
      { search: true, settings: { epochs: 4, learningRate: 1e-6 } },
      unwatched,
    );
    expect(new Set(trials.map((trial) => trial.settings.optimiser)).size).toBe(4);
    expect(settings.learningRate).toBeGreaterThan(1e-6);
    expect(curves.points[keptEpoch - 1]!.validationError).toBe(
      Math.min(...trials.map((trial) => trial.validationError)),
    );
  });

  it.each([true, false])('groups by imported signatures (labelled: %s)', async (labelled) => {
    const workspace = newWorkspace();
    const { project } = workspace;
    addPeople(project, 8, { look: lookOf, model: 'imported:orcam' });
    if (!labelled) project.db.run('UPDATE faces SET claim_id = NULL');
    expect(() => chooseSource(project, 'imported:other')).toThrow(/Choose from: .*imported:orcam/);
    chooseSource(project, 'imported:orcam');
    await regroup(workspace, { strictness: 0.5, includeSuggested: true }, unwatched);
    expect(project.db.values('SELECT count(*) FROM faces GROUP BY group_id')).toEqual([8, 8, 8, 8, 8, 8]);
  });
});
