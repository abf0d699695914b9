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
import { findLabel, labelNamed } from '../../src/main/project/labels.ts';
import { openProject } from '../../src/main/project/open.ts';
import type { Project } from '../../src/main/project/project.ts';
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
