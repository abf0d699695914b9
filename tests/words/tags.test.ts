import { expect, test } from 'vitest';
import { removeForGood } from '../../src/main/maintain/remove-for-good.ts';
import { deleteFaces, reshapeFace } from '../../src/main/project/faces/box-edits.ts';
import { getFace } from '../../src/main/project/faces/read.ts';
import { ensureLabel } from '../../src/main/project/labels.ts';
import type { Project } from '../../src/main/project/project.ts';
import {
  coverageOf,
  decideTags,
  facesTagged,
  storePictureTags,
  tagsOf,
} from '../../src/main/project/tags.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';

function see({ db }: Project, id: number, ...tags: string[]): void {
  db.run("INSERT INTO descriptions (face_id, model) VALUES (?, 'siglip')", id);
  for (const tag of tags) db.run("INSERT INTO seen_tags VALUES (?, 'siglip', ?)", id, tag);
}

const give = (project: Project, id: number, ...tags: string[]) =>
  storePictureTags(project, getFace(project, id).pictureId, 'post', tags);

const said = (project: Project, id: number) =>
  tagsOf(project, [id])
    .get(id)!
    .map(({ tag, from }) => `${from}: ${tag}`);

test("a picture's tags keep their order, and silence a model on their topic only", () => {
  const { project } = newWorkspace();
  const id = seedFace(project, 'Ada');
  see(project, id, 'smile', 'hat', 'glasses');
  give(project, id, 'tweed jacket', 'Open mouth', 'glasses');
  expect(said(project, id)).toEqual([
    'picture: tweed jacket',
    'picture: Open mouth',
    'picture: glasses',
    'model: hat',
  ]);
  expect([...facesTagged(project, 'open mouth')]).toEqual([id]);
  give(project, id, 'blue jacket');
  expect(said(project, id)).toEqual(['picture: blue jacket', 'model: glasses', 'model: hat', 'model: smile']);
});

test("a labelled picture's tags do not describe a bystander", () => {
  const { project } = newWorkspace();
  const id = seedFace(project, 'Ada');
  const bystander = seedFace(project, null, { pictureId: getFace(project, id).pictureId });
  give(project, id, 'hat');
  expect([said(project, id), said(project, bystander)]).toEqual([['picture: hat'], []]);
});

test('a correction outranks both, is one undo step, and comes back with a deleted face', () => {
  const { project } = newWorkspace();
  const [first, second] = [seedFace(project), seedFace(project)];
  see(project, first, 'hat');
  give(project, second, 'hat');
  decideTags(project, [first, second], ['hat'], false);
  expect(facesTagged(project, 'hat').size).toBe(0);
  project.history.undo();
  expect(facesTagged(project, 'hat').size).toBe(2);

  decideTags(project, [first], ['cape'], true);
  deleteFaces(project, [first]);
  project.history.undo();
  expect(said(project, first)).toEqual(['person: cape']);
});

test('a changed box loses what a model saw, and removing a name for good leaves no tag', () => {
  const { project } = newWorkspace();
  const [moved, other] = [seedFace(project, 'Ada'), seedFace(project, 'Ada')];
  for (const id of [moved, other]) see(project, id, 'hat');
  give(project, moved, 'café');
  decideTags(project, [moved], ['cape'], true);
  reshapeFace(project, moved, { x: 0, y: 0, width: 30, height: 30 });
  expect(said(project, moved)).toEqual(['picture: café', 'person: cape']);

  removeForGood(project, ensureLabel(project, 'Ada'));
  for (const table of ['picture_tags', 'descriptions', 'seen_tags', 'tag_decisions'])
    expect(project.db.count(`SELECT count(*) FROM ${table}`)).toBe(0);
});

test('coverage names a gap only once the faces have been looked at', () => {
  const { project } = newWorkspace('anime');
  const [first, second] = [seedFace(project, 'Ada'), seedFace(project, 'Ada')];
  const coverage = () => coverageOf(project, ensureLabel(project, 'Ada'));
  see(project, first, 'smile');
  expect(coverage()).toEqual({ faces: 2, tags: [{ tag: 'smile', faces: 1 }], gaps: [] });
  see(project, second);
  expect(coverage().gaps).toContain('no profiles');
  expect(coverage().gaps).not.toContain('no smiles');
});
