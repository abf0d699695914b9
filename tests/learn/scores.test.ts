import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { stack } from '../../src/main/base/matrix.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { nearestToCentre } from '../../src/main/learn/score/centre-face.ts';
import { normalisedMutualInformation } from '../../src/main/learn/score/clustering.ts';
import { parsePairs } from '../../src/main/learn/score/pairs-file.ts';
import { scoreRanks } from '../../src/main/learn/score/rank-sequences.ts';
import { retrieve } from '../../src/main/learn/score/retrieval.ts';
import { scoreProject } from '../../src/main/learn/score/score-project.ts';
import { scoreSequences, writeRankings } from '../../src/main/learn/score/score-sequences.ts';
import { verify } from '../../src/main/learn/score/verification.ts';
import { storeEmbedding } from '../../src/main/project/embeddings.ts';
import type { Ranking } from '../../src/shared/learn-scores.ts';
import { lookOf } from '../curate/people.ts';
import { temporaryFolder } from '../support/folders.ts';
import { newWorkspace } from '../support/workspace.ts';
import { addPeople, film } from './projects.ts';

const fold = (matching: number[], others: number[]) => [
  ...matching.map((similarity) => ({ similarity, same: true })),
  ...others.map((similarity) => ({ similarity, same: false })),
];

describe('metrics', () => {
  it('judge each fold at the threshold of the others', () => {
    // The first fold is judged at 0.3, and the second at 0.7.
    const score = verify([fold([0.9, 0.8], [0.6, 0.1]), fold([0.5, 0.4], [0.2, 0])]);
    expect(score).toMatchObject({
      accuracy: 0.625,
      deviation: 0.125,
      precision: 2 / 3,
      recall: 0.5,
      auc: 14 / 16,
    });
    expect(score.tarAtFar).toEqual({ 0.1: 0.5, 0.01: 0.5, 0.001: 0.5 });
    expect(score.threshold).toBeCloseTo(0.3);
  });

  it('give half the credit for a tie', () => {
    expect(verify([fold([0.5, 0.5], [0.5, 0.5])])).toMatchObject({ auc: 0.5, accuracy: 0.5 });
  });

  it('rank the first match, past faces of the same picture', async () => {
    const vectors = stack(
      [0, 1, 10, 30, 90].map((degrees) =>
        Float32Array.of(Math.cos(degrees / 57.3), Math.sin(degrees / 57.3)),
      ),
    );
    const samples = [
      [1, 1],
      [1, 1],
      [2, 2],
      [1, 3],
      [3, 4],
    ].map(([labelId, unit]) => ({ labelId: labelId!, unit: unit! }));
    expect(await retrieve(samples, vectors)).toEqual([0, 1, 3].map((row) => ({ row, rank: 2, rival: 2 })));
  });

  it('measure mutual information against the mean entropy', () => {
    expect(normalisedMutualInformation([0, 0, 1, 1], [5, 5, 3, 3])).toBeCloseTo(1);
    expect(normalisedMutualInformation([0, 0, 1, 1], [0, 1, 0, 1])).toBeCloseTo(0);
    expect(normalisedMutualInformation([0, 0, 1, 1], [0, 0, 1, 2])).toBeCloseTo(0.8);
  });

  it('give points by rank', () => {
    expect(scoreRanks([1, 2, 5, null])).toEqual({ top1: 0.25, top5: 0.75, score: (100 + 90 + 60) / 4 });
  });
});

describe('a pairs file', () => {
  it('has the folds that its header says', () => {
    const body = 'A\t1\t2\r\nA\t1\tB b\t1\r\n\r\nC 1 2\nC 2 D 1\n';
    expect(parsePairs(`\uFEFF2\t1\r\n${body}`, 'p').map((pairs) => pairs.map(({ same }) => same))).toEqual([
      [true, false],
      [true, false],
    ]);
    expect(parsePairs(`2\n${body}`, 'p')).toHaveLength(1);
  });

  it.each([
    ['', /first line/],
    ['A 1 2\nA 1 B 1', /first line/],
    ['2 1\nA 1 2\nA 1 B 1', /promises 4 pairs, but it has 2/],
    ['1 1\nA 1 2\nA x B 1', /line 3/],
    ['1 1\n../A 1 2\nA 1 B 1', /line 2/],
    ['1 1\nA 1 2\nA 1 3', /both/],
  ])('is refused with the cause: %j', (text, cause) => {
    expect(() => parsePairs(text, 'pairs.txt')).toThrow(cause);
  });

  it('means the face nearest the centre, not the largest', () => {
    const faces = [
      { box: { x: 0, y: 0, width: 60, height: 60 } },
      { box: { x: 45, y: 45, width: 12, height: 12 } },
    ];
    expect(nearestToCentre(faces, { width: 100, height: 100 })).toBe(faces[1]);
  });
});

describe('a project', () => {
  it('shows which labels are confused, and through which faces', async () => {
    const workspace = newWorkspace();
    const { project } = workspace;
    expect(await scoreProject(workspace, {}, unwatched)).toBeNull();
    const [ada] = addPeople(project, 6, { look: lookOf });
    expect(await scoreProject(workspace, {}, unwatched)).toMatchObject({
      accuracy: 1,
      auc: 1,
      nmi: expect.closeTo(1),
      folds: 10,
      confusions: [],
    });

    storeEmbedding(project, ada![0]!, project.settings.embedder, lookOf(2, 500, 1.2));
    const score = await scoreProject(workspace, {}, unwatched);
    expect(score?.recallAt[1]).toBeCloseTo(35 / 36);
    expect(score?.confusions).toEqual([
      { labels: ['Ada', 'Bo'], count: 1, faceIds: [ada![0], expect.any(Number)] },
    ]);
  });

  it('ranks the sequences of held-out videos by imported signatures, and writes the lists', async () => {
    const workspace = newWorkspace('whole');
    // Ada is unrecognisable in one of her two videos, which only a split by video can show.
    const look = (person: number, id: number) => lookOf(id <= 4 ? 99 : person, id);
    addPeople(workspace.project, 8, { look, model: 'imported:orcam' });
    const choices = { vectors: 'imported:orcam' };
    expect(await scoreSequences(workspace, choices, unwatched)).toBeNull();
    film(workspace.project, 2);

    const score = (await scoreSequences(workspace, choices, unwatched))!;
    expect(score).toMatchObject({ identities: 6, queries: 12 });
    const isSure = ({ rank, top }: Ranking) => rank === 1 && top[0]!.similarity > 0.4;
    expect(score.rankings.filter((ranking) => !isSure(ranking)).map(({ label }) => label)).toEqual([
      'Ada',
      'Ada',
    ]);
    expect((await scoreSequences(workspace, { ...choices, by: 'video' }, unwatched))?.queries).toBe(6);

    const folder = temporaryFolder();
    writeRankings(folder, score);
    expect(JSON.parse(readFileSync(join(folder, 'top5.json'), 'utf8'))[11].top).toHaveLength(5);
    expect(readFileSync(join(folder, 'top5.csv'), 'utf8').split('\n')[12]).toMatch(
      /^seq_\d+,"'=Flo, ""F""",1,/,
    );
  });
});
