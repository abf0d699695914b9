import { expect, test } from 'vitest';
import { drawFace } from '../../src/main/project/faces/box-edits.ts';
import { confirmFaces, rejectFaces, restoreFaces } from '../../src/main/project/faces/decisions.ts';
import { listFaceIds } from '../../src/main/project/faces/list.ts';
import { getFace } from '../../src/main/project/faces/read.ts';
import { createLabel, renameLabel } from '../../src/main/project/label-edits.ts';
import { summarise } from '../../src/main/project/summary.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';

const square = (side: number) => ({ x: 0, y: 0, width: side, height: side });

test('labels that differ in Unicode form are one; those that differ in case are two', () => {
  const { project } = newWorkspace();
  const composed = createLabel(project, 'Zo\u00eb');
  expect(createLabel(project, ' Zoe\u0308 ')).toEqual(composed);
  const lower = createLabel(project, 'zo\u00eb');
  expect(lower.id).not.toBe(composed.id);
  expect(() => renameLabel(project, lower.id, 'Zoë')).toThrow(/already a label called "Zoë"/);
  expect(() => createLabel(project, ' \n')).toThrow('A label needs a name.');
});

test('counts follow decisions, and a rejected face keeps its label for restoring', () => {
  const { project } = newWorkspace();
  const [a, b, none] = ['Ada', 'Ada', null].map((label) => seedFace(project, label));
  expect(confirmFaces(project, [a, none])).toBe(1);
  rejectFaces(project, [b]);
  expect(summarise(project).counts).toMatchObject({
    faces: 3,
    confirmed: 1,
    suggested: 0,
    rejected: 1,
    unlabelled: 1,
  });
  restoreFaces(project, [b]);
  expect(summarise(project).labels).toMatchObject([{ name: 'Ada', confirmed: 1, suggested: 1 }]);
});

test("a drawn box takes the picture's label only while no other face has it, and may cross the edge", () => {
  const { project } = newWorkspace();
  const { id, pictureId, labelId } = getFace(project, seedFace(project, 'Ada'));
  expect(drawFace(project, pictureId, square(10)).state).toBe('unlabelled');
  rejectFaces(project, [id]);
  expect(drawFace(project, pictureId, { ...square(50), x: -20 })).toMatchObject({
    labelId,
    state: 'suggested',
  });
  expect(() => drawFace(project, pictureId, { ...square(5), x: 100 })).toThrow(/outside \/seed\/1.png/);
});

test('sorts and filters, and takes search text as text', () => {
  const { project } = newWorkspace();
  const big = seedFace(project, 'zed', { box: square(90), score: 0.7 });
  const small = seedFace(project, null, { box: square(10), score: 0.99 });
  const middle = seedFace(project, 'Ada', { box: square(40), score: 0.8 });
  rejectFaces(project, [seedFace(project, 'Ada')]);
  project.db.run("UPDATE pictures SET source = '/a/100%_é.png' WHERE id = 2");

  expect(listFaceIds(project)).toEqual([big, small, middle]);
  expect(listFaceIds(project, {}, 'newest', 2)).toEqual([middle, small]);
  expect(listFaceIds(project, {}, 'smallest')).toEqual([small, middle, big]);
  expect(listFaceIds(project, {}, 'largest')).toEqual([big, middle, small]);
  expect(listFaceIds(project, {}, 'label')).toEqual([middle, big, small]);
  expect(listFaceIds(project, {}, 'name')).toEqual([small, big, middle]);
  expect(listFaceIds(project, {}, 'doubtful')).toEqual([big, middle, small]);
  expect(listFaceIds(project, { minSize: 20, maxSize: 50 })).toEqual([middle]);
  expect(listFaceIds(project, { states: ['unlabelled'] })).toEqual([small]);
  expect(listFaceIds(project, { text: '%_' })).toEqual([small]);
  expect(listFaceIds(project, { text: "' OR 1=1 --" })).toEqual([]);
});
