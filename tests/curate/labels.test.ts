import { describe, expect, it } from 'vitest';
import { afterImport } from '../../src/main/curate/after-import.ts';
import { checkLabels } from '../../src/main/curate/labels/check.ts';
import { keepLabelsApart, mergeLookAlikes } from '../../src/main/curate/labels/mend.ts';
import { suggestLabels } from '../../src/main/curate/labels/suggest.ts';
import { similarFaces } from '../../src/main/curate/similar.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import {
  acceptSuggestions,
  refuseSuggestions,
  relabelFaces,
  vouchForFaces,
  labelFaces,
  rejectFaces,
  unlabelFaces,
} from '../../src/main/project/faces/decisions.ts';
import { markSuggestions } from '../../src/main/project/faces/judgements.ts';
import { getFace } from '../../src/main/project/faces/read.ts';
import { labelNamed, labelNames } from '../../src/main/project/labels.ts';
import type { Project } from '../../src/main/project/project.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';
import { addFace, addFaces, everyFace, labelOf } from './people.ts';

function adaAndBo() {
  const workspace = newWorkspace('human');
  const { project } = workspace;
  const faces = { ada: addFaces(project, 6, 1, 'Ada'), bo: addFaces(project, 6, 2, 'Bo') };
  return {
    workspace,
    project,
    ...faces,
    adaId: labelNamed(project, 'Ada').id,
    boId: labelNamed(project, 'Bo').id,
  };
}

describe('suggestions', () => {
  it('come surest first, with strangers unknown, and change nothing until accepted', async () => {
    const { workspace, project, adaId, boId } = adaAndBo();
    const [stranger, vague, clear] = [
      addFace(project, 9),
      addFace(project, 2, null, { spread: 1.3 }),
      addFace(project, 1),
    ];
    const before = everyFace(project);
    const suggestions = await suggestLabels(workspace.project, unwatched);
    expect(suggestions).toMatchObject([
      { id: clear, labelId: adaId },
      { id: vague, labelId: boId },
      { id: stranger, labelId: null },
    ]);
    expect(everyFace(project)).toEqual(before);

    labelFaces(project, [vague], 'Cy');
    expect(acceptSuggestions(project, suggestions)).toBe(1);
    expect([clear, vague, stranger].map((id) => labelOf(project, id))).toEqual(['Ada', 'Cy', null]);
    project.history.undo();
    expect(getFace(project, clear).state).toBe('unlabelled');
  });

  it('are unsure between two labels that fit alike, and unknown with none', async () => {
    const workspace = newWorkspace('human');
    addFace(workspace.project, 1);
    expect(await suggestLabels(workspace.project, unwatched)).toMatchObject([{ labelId: null }]);
    for (const label of ['Ada', 'Twin']) addFaces(workspace.project, 9, 1, label);
    expect((await suggestLabels(workspace.project, unwatched))[0]!.confidence).toBeLessThan(0.7);
  });

  it('are not repeated once refused, nor marked on a face that a person decided', async () => {
    const { workspace, project, adaId } = adaAndBo();
    const [refused, decided, open] = addFaces(project, 3, 1) as [number, number, number];
    refuseSuggestions(project, [{ id: refused, labelId: adaId }]);
    unlabelFaces(project, [decided]);
    const suggestions = await suggestLabels(workspace.project, unwatched);
    expect(suggestions.at(-1)).toMatchObject({ id: refused, labelId: null });
    expect(markSuggestions(project, suggestions)).toBe(1);
    expect(getFace(project, open)).toMatchObject({ state: 'suggested', confidence: expect.closeTo(1, 1) });
  });
});

describe('label checks', () => {
  it('list wrong labels and strangers, and relabel them in one step', async () => {
    const { workspace, project, boId } = adaAndBo();
    const [stranger, swapped] = [addFace(project, 9, 'Ada'), addFace(project, 2, 'Ada')];
    addFace(project, 3, 'Only one picture');
    const { mislabelled, lookAlikes } = await checkLabels(workspace.project, unwatched);
    expect(lookAlikes).toEqual([]);
    expect(mislabelled).toMatchObject([
      { id: swapped, betterLabelId: boId },
      { id: stranger, betterLabelId: null },
    ]);
    expect(relabelFaces(project, mislabelled)).toBe(2);
    expect([swapped, stranger].map((id) => labelOf(project, id))).toEqual(['Bo', null]);

    project.history.undo();
    vouchForFaces(project, [stranger]);
    expect((await checkLabels(workspace.project, unwatched)).mislabelled).toMatchObject([{ id: swapped }]);
  });

  it('find labels of one person, which can be kept apart or merged', async () => {
    const { workspace, project, adaId } = adaAndBo();
    addFaces(project, 3, 1, 'A. Lovelace');
    const { mislabelled, lookAlikes } = await checkLabels(workspace.project, unwatched);
    expect(mislabelled).toEqual([]);
    expect(lookAlikes).toMatchObject([{ fromId: labelNamed(project, 'A. Lovelace').id, intoId: adaId }]);
    keepLabelsApart(project, lookAlikes[0]!);
    expect((await checkLabels(workspace.project, unwatched)).lookAlikes).toEqual([]);
    project.history.undo();

    addFaces(project, 2, 1, 'Countess');
    expect(mergeLookAlikes(project, (await checkLabels(workspace.project, unwatched)).lookAlikes)).toBe(2);
    expect([...labelNames(project).values()].sort()).toEqual(['Ada', 'Bo']);
  });
});

describe('group shots', () => {
  /** A picture of Ada's in which someone else has been given the label. */
  function groupShot(project: Project, other: number) {
    const holder = addFace(project, other, 'Ada');
    return { holder, ada: addFace(project, 1, null, { pictureId: getFace(project, holder).pictureId }) };
  }

  it('give the label to the face that keeps turning up, with no solo picture to go by', async () => {
    const workspace = newWorkspace('human');
    const { project } = workspace;
    const shots = [5, 6, 7, 7].map((other) => groupShot(project, other));
    await afterImport(workspace, unwatched);
    for (const { holder, ada } of shots) {
      expect(labelOf(project, holder)).toBeNull();
      expect(getFace(project, ada)).toMatchObject({ state: 'suggested', confidence: null });
    }
    expect(project.history.next.undo).toBeNull();
  });

  it("leave a person's decisions alone, and do nothing when nothing is new", async () => {
    const { workspace, project } = adaAndBo();
    const [first, second, third] = [5, 6, 7].map((other) => groupShot(project, other));
    labelFaces(project, [first!.holder], 'Ada');
    unlabelFaces(project, [second!.ada]);
    rejectFaces(project, [third!.holder]);
    const before = everyFace(project);
    await afterImport(workspace, unwatched);
    expect(everyFace(project)).toEqual(before);

    const writes = () => project.db.count('SELECT total_changes()');
    const writesBefore = writes();
    await afterImport(workspace, unwatched);
    expect(writes()).toBe(writesBefore);
  });
});

it('finds similar faces, without the chosen and the rejected', async () => {
  const { project, ada } = adaAndBo();
  rejectFaces(project, [ada[1]!]);
  const found = await similarFaces(project, [ada[0]!], 5);
  expect(found.map(({ isMatch }) => isMatch)).toEqual([true, true, true, true, false]);
  expect(new Set(found.slice(0, 4).map(({ id }) => id))).toEqual(new Set(ada.slice(2)));
  await expect(similarFaces(project, [seedFace(project)], 5)).rejects.toThrow('has not been embedded');
});
