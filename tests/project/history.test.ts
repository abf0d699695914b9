import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readEmbeddings, storeEmbedding } from '../../src/main/project/embeddings.ts';
import {
  deleteFaces,
  dismissPictures,
  drawFace,
  reshapeFace,
} from '../../src/main/project/faces/box-edits.ts';
import {
  confirmFaces,
  labelFaces,
  rejectFaces,
  restoreFaces,
  unlabelFaces,
} from '../../src/main/project/faces/decisions.ts';
import { getFace } from '../../src/main/project/faces/read.ts';
import { createLabel, deleteLabel, mergeLabels, renameLabel } from '../../src/main/project/label-edits.ts';
import { findLabel, labelNamed, listLabels } from '../../src/main/project/labels.ts';
import { openProject } from '../../src/main/project/open.ts';
import type { Project } from '../../src/main/project/project.ts';
import { readSetting, writeSetting } from '../../src/main/project/settings.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';

const snapshot = ({ db }: Project) =>
  ['labels', 'faces', 'pictures', 'erased_boxes'].map((table) =>
    db.rows(`SELECT * FROM ${table} ORDER BY id`),
  );

const name = fc.constantFrom('Ada', 'ada', 'Bo', "x'); DROP TABLE faces; --", '<b>😀</b>');
const picks = fc.array(fc.nat(), { minLength: 1, maxLength: 4 });
const length = fc.double({ min: 1, max: 90, noNaN: true });
const box = fc.record({ x: length, y: length, width: length, height: length });
const among = (project: Project, table: string, numbers: number[]) => {
  const ids = project.db.values<number>(`SELECT id FROM ${table}`);
  return numbers.map((number) => ids[number % ids.length] ?? 1);
};

const anyEdit = fc
  .tuple(fc.nat(12), picks, name, box)
  .map(([which, numbers, name, box]) => (project: Project) => {
    const [faces, labels, pictures] = ['faces', 'labels', 'pictures'].map((table) =>
      among(project, table, numbers),
    );
    [
      () => labelFaces(project, faces, name),
      () => confirmFaces(project, faces),
      () => rejectFaces(project, faces),
      () => restoreFaces(project, faces),
      () => unlabelFaces(project, faces),
      () => deleteFaces(project, faces),
      () => drawFace(project, pictures[0], box),
      () => reshapeFace(project, faces[0], box, 15),
      () => dismissPictures(project, pictures),
      () => createLabel(project, name),
      () => renameLabel(project, labels[0], name),
      () => mergeLabels(project, labels[0], labels.at(-1)),
      () => deleteLabel(project, labels[0]),
    ][which]();
  });

describe('undo', () => {
  test('any sequence of edits undoes to the start and redoes to the end', () => {
    const { project } = newWorkspace();
    project.db.connection.pragma('synchronous = OFF');
    for (const label of ['Ada', 'Ada', 'Bo', 'Cy', null, null]) seedFace(project, label);
    const start = snapshot(project);
    const undoAll = () => {
      while (project.history.undo());
    };
    const property = fc.property(fc.array(anyEdit, { minLength: 1, maxLength: 25, size: 'max' }), (edits) => {
      project.db.run('DELETE FROM edits');
      for (const edit of edits) {
        try {
          edit(project);
        } catch (error) {
          if (error.name !== 'UserError') throw error;
        }
      }
      const end = snapshot(project);
      undoAll();
      expect(snapshot(project)).toEqual(start);
      while (project.history.redo());
      expect(snapshot(project)).toEqual(end);
      undoAll();
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test('any mix of edits and imports undoes to the start and redoes to the end', () => {
    const { project } = newWorkspace();
    project.db.connection.pragma('synchronous = OFF');
    const anyImport = name.map((label) => (project: Project) => void seedFace(project, label));
    const walk = (direction: 'undo' | 'redo') => (project: Project) => void project.history[direction]();
    const anyStep = fc.oneof(anyEdit, anyEdit, anyImport, fc.constantFrom(walk('undo'), walk('redo')));
    const originalFaces = () =>
      project.db.rows(
        `SELECT faces.id, x, y, faces.width, angle, state, decided, name FROM faces
         LEFT JOIN labels ON labels.id = label_id WHERE faces.id <= ? ORDER BY faces.id`,
        last,
      );
    let last = 0;
    const property = fc.property(fc.array(anyStep, { minLength: 1, maxLength: 30, size: 'max' }), (steps) => {
      project.db.connection.exec('DELETE FROM edits; DELETE FROM pictures; DELETE FROM labels');
      for (const label of ['Ada', 'Ada', 'Bo', null]) last = seedFace(project, label);
      const start = originalFaces();
      for (const step of steps) {
        try {
          step(project);
        } catch (error) {
          if (error.name !== 'UserError' || /^Cannot (un|re)do/.test(error.message)) throw error;
        }
      }
      const end = snapshot(project);
      let undone = 0;
      while (project.history.undo()) undone++;
      expect(originalFaces()).toEqual(start);
      while (undone-- > 0) project.history.redo();
      expect(snapshot(project)).toEqual(end);
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  test.each([
    ['renaming', (project, ann) => renameLabel(project, ann, 'Anna')],
    ['merging', (project, ann) => mergeLabels(project, ann, labelNamed(project, 'Bo').id)],
    ['deleting', (project, ann) => deleteLabel(project, ann)],
  ])('of %s a label joins it with a namesake that an import has made', (_, free) => {
    const { project } = newWorkspace();
    const [first] = ['Ann', 'Ann', 'Bo'].map((label) => seedFace(project, label));
    confirmFaces(project, [first]);
    free(project, labelNamed(project, 'Ann').id);
    for (const label of ['Ann', 'Ann']) seedFace(project, label);

    project.history.undo();
    expect(listLabels(project)).toMatchObject([{ name: 'Ann', confirmed: 1, suggested: 3 }, { name: 'Bo' }]);
    project.history.undo();
    expect(getFace(project, first).state).toBe('suggested');
  });

  test('takes back the settings that a step stored, and passes over pictures that have gone', () => {
    const { project } = newWorkspace();
    const id = seedFace(project, 'Ada');
    for (const strictness of [0.2, 0.9])
      project.edit('Group', () => writeSetting(project.db, 'groups', { strictness }));
    deleteFaces(project, [id]);
    project.db.run('DELETE FROM pictures');
    const groupsAfter = (direction) => project.history[direction]() && readSetting(project.db, 'groups');

    expect(['undo', 'undo', 'undo', 'redo', 'redo'].map(groupsAfter)).toEqual(
      [0.9, 0.2, undefined, 0.2, 0.9].map((strictness) => strictness && { strictness }),
    );
  });

  test('survives a restart', () => {
    const workspace = newWorkspace();
    const id = seedFace(workspace.project, 'Ada');
    labelFaces(workspace.project, [id], 'Bo');
    workspace.project.close();
    const project = (workspace.project = openProject(workspace.project.folder));

    expect(project.history.undo()).toBe('Label 1 face as Bo');
    expect(getFace(project, id)).toMatchObject({
      state: 'suggested',
      labelId: labelNamed(project, 'Ada').id,
    });
    expect(findLabel(project, 'Bo')).toBeUndefined();
  });

  test('keeps what a job has written since', () => {
    const { project } = newWorkspace();
    const id = seedFace(project);
    labelFaces(project, [id], 'Bo');
    const imported = seedFace(project, 'Bo');
    project.db.run('UPDATE faces SET group_id = 7');
    project.history.undo();

    expect(getFace(project, id)).toMatchObject({ state: 'unlabelled', groupId: 7 });
    expect(getFace(project, imported).labelId).toBe(labelNamed(project, 'Bo').id);
  });

  test('a new edit ends redo, and a failed edit leaves no trace', () => {
    const { project } = newWorkspace();
    const id = seedFace(project, 'Ada');
    rejectFaces(project, [id]);
    project.history.undo();
    confirmFaces(project, [id]);
    const failing = () =>
      project.edit('Fail', () => {
        labelFaces(project, [id], 'Bo');
        throw new Error('stop');
      });

    expect(failing).toThrow('stop');
    expect(project.history.next).toEqual({ undo: 'Confirm 1 face', redo: null });
    expect(findLabel(project, 'Bo')).toBeUndefined();
  });

  test('a deleted face comes back with its vector; a changed box loses its vector and its thumbnail', () => {
    const { project } = newWorkspace();
    const id = seedFace(project);
    storeEmbedding(project, id, 'model', Float32Array.of(0.6, 0.8));
    deleteFaces(project, [id]);
    project.history.undo();
    expect(readEmbeddings(project, 'model', [id]).data).toEqual(Float32Array.of(0.6, 0.8));

    const before = getFace(project, id);
    expect(reshapeFace(project, id, { ...before.box, x: 21 }, 0).thumbnailKey).not.toBe(before.thumbnailKey);
    expect(readEmbeddings(project, 'model', [id]).ids).toEqual([]);
  });
});

describe('an edit changes only what was asked', () => {
  test('a moved box keeps its turn', () => {
    const { project } = newWorkspace();
    const id = seedFace(project, null, { angle: -10 });
    const box = { x: 22, y: 22, width: 50, height: 50 };
    expect(reshapeFace(project, id, box)).toMatchObject({ box, angle: -10 });
    expect(reshapeFace(project, id, box, 0).angle).toBe(0);
  });

  test('a restored face is as it was, however often it was rejected', () => {
    const { project } = newWorkspace();
    const ids = ['Ann', 'Ann', null].map((label) => seedFace(project, label));
    confirmFaces(project, [ids[0]]);
    for (const edit of [rejectFaces, rejectFaces, restoreFaces]) edit(project, ids);
    expect(ids.map((id) => getFace(project, id).state)).toEqual(['confirmed', 'suggested', 'unlabelled']);
  });
});
