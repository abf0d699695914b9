import { describe, expect, it } from 'vitest';
import { dot, stack, unitVector } from '../../src/main/base/matrix.ts';
import {
  facesInGroup,
  listGroups,
  mergeGroups,
  nameGroups,
  splitGroup,
  splitOff,
} from '../../src/main/curate/groups/groups.ts';
import { averageLinkage, cutAt } from '../../src/main/curate/groups/linkage.ts';
import { regroup } from '../../src/main/curate/groups/regroup.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { nearestNeighbours } from '../../src/main/neighbours/index.ts';
import { getFace } from '../../src/main/project/faces/read.ts';
import type { Project } from '../../src/main/project/project.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import { defaultGroupSettings } from '../../src/shared/curate.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';
import { addFace, addFaces, everyFace, labelOf, lookOf } from './people.ts';

const group = (workspace: Workspace, settings = {}) =>
  regroup(workspace, { ...defaultGroupSettings, ...settings }, unwatched);
const members = (project: Project) =>
  listGroups(project).groups.map(({ id }) => facesInGroup(project, id).sort((a, b) => a - b));

async function linked(vectors: Float32Array[], k: number, threshold: number) {
  const matrix = stack(vectors);
  const merges = await averageLinkage(matrix, await nearestNeighbours(matrix, k), 0);
  return [...cutAt(merges, vectors.length, threshold)];
}

/** The textbook algorithm, over every pair. */
function linkedExhaustively(vectors: Float32Array[], threshold: number) {
  let clusters = vectors.map((_, row) => [row]);
  for (;;) {
    const pairs = clusters.flatMap((a, index) =>
      clusters.slice(index + 1).map((b) => {
        const total = a.flatMap((i) => b.map((j) => dot(vectors[i]!, vectors[j]!))).reduce((x, y) => x + y);
        return { a, b, mean: total / (a.length * b.length) };
      }),
    );
    const [best] = pairs.sort((x, y) => y.mean - x.mean);
    if (!best || best.mean < threshold) break;
    clusters = [...clusters.filter((rows) => rows !== best.a && rows !== best.b), [...best.a, ...best.b]];
  }
  return vectors.map((_, row) => Math.min(...clusters.find((rows) => rows.includes(row))!));
}

describe('average linkage', () => {
  it.each([0.2, 0.4, 0.5])('agrees with the exhaustive algorithm at %f', async (threshold) => {
    const vectors = Array.from({ length: 48 }, (_, row) => lookOf(row % 4, row, 0.6 + (row % 7) / 5));
    expect(await linked(vectors, 15, threshold)).toEqual(linkedExhaustively(vectors, threshold));
  });

  it('joins runs of frames that have no neighbours outside themselves', async () => {
    const frames = Array.from({ length: 60 }, (_, row) => {
      const jitter = lookOf(500 + row, row);
      return unitVector(lookOf(1, row % 3).map((value, at) => value + 0.05 * jitter[at]!));
    });
    expect(new Set(await linked(frames, 5, 0.4)).size).toBe(1);
    expect(new Set(await linked(frames, 5, 0.9)).size).toBe(3);
  });
});

describe('groups', () => {
  it('gathers each person, and leaves out loners, labelled faces and faces without a vector', async () => {
    const workspace = newWorkspace('human');
    const { project } = workspace;
    await group(workspace);
    const [ada, bo, suggested] = [
      addFaces(project, 3, 1),
      addFaces(project, 5, 2),
      addFaces(project, 3, 1, 'Ada'),
    ];
    addFace(project, 2, 'Bo', { isAnnotated: true });
    const loners = [addFace(project, 3), seedFace(project)];
    expect(listGroups(project).newFaces).toBe(10);

    await group(workspace);
    expect(members(project)).toEqual([bo, ada]);
    expect(facesInGroup(project, null)).toEqual(loners);
    expect(listGroups(project)).toMatchObject({ ungrouped: 2, newFaces: 0 });

    await group(workspace, { includeSuggested: true });
    expect(members(project)).toEqual([[...ada, ...suggested], bo]);
  });

  it('follows the strictness, and takes in faces that came later', async () => {
    const workspace = newWorkspace('human');
    const { project } = workspace;
    const faces = addFaces(project, 6, 1, null, { spread: 1 });
    await group(workspace, { strictness: 1 });
    expect(members(project)).toEqual([]);
    await group(workspace);
    expect(members(project)).toEqual([faces]);
    faces.push(addFace(project, 1));
    await group(workspace);
    expect(members(project)).toEqual([faces]);
  });

  it('merges, splits and names in one undoable step each', async () => {
    const workspace = newWorkspace('human');
    const { project } = workspace;
    const [ada, bo] = [addFaces(project, 7, 1), addFaces(project, 3, 2)];
    const before = everyFace(project);
    await group(workspace);

    const merged = mergeGroups(
      project,
      listGroups(project).groups.map(({ id }) => id),
    );
    expect(facesInGroup(project, merged).slice(-3).sort()).toEqual([...bo].sort());
    const smaller = await splitGroup(workspace, merged);
    expect(members(project)).toEqual([ada, bo]);
    splitOff(project, ada.slice(5));
    expect(nameGroups(project, [smaller], 'Bo')).toBe(3);
    expect(members(project)).toEqual([ada.slice(0, 5), ada.slice(5)]);
    expect([labelOf(project, bo[0]!), getFace(project, bo[0]!).state]).toEqual(['Bo', 'confirmed']);
    expect(() => nameGroups(project, [smaller], 'Bo')).toThrow(`There is no group ${smaller}.`);

    for (let step = 0; step < 5; step++) project.history.undo();
    expect(everyFace(project)).toEqual(before);
  });
});
