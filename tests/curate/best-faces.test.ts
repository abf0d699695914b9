import { expect, it } from 'vitest';
import { bestFaces } from '../../src/main/curate/best-faces.ts';
import { decideTags } from '../../src/main/project/tags.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';
import { addFaces } from './people.ts';

it('takes varied faces, in any order, and those without vectors last', () => {
  const { project } = newWorkspace('human');
  const bare = seedFace(project);
  const [alike, varied] = [addFaces(project, 10, 1, null, { spread: 0.05 }), addFaces(project, 3, 1)];
  const all = [bare, ...alike, ...varied];
  const kept = bestFaces(project, all, 4);
  expect(new Set(kept.slice(1))).toEqual(new Set(varied));
  expect(bestFaces(project, all.toReversed(), 4)).toEqual(kept);
  expect(bestFaces(project, all, 99).slice(0, 4)).toEqual(kept);
  expect(bestFaces(project, all, 99).at(-1)).toBe(bare);
  expect(bestFaces(project, all, 0)).toEqual([]);
});

it('puts a flawed face after the sound ones, and a doubtful one after that, however different they are', () => {
  const { project } = newWorkspace('human');
  const alike = addFaces(project, 6, 1, 'Ada', { spread: 0.05 });
  const [doubtful, dark] = addFaces(project, 2, 1, 'Ada');
  const [stranger] = addFaces(project, 1, 2, 'Ada');
  project.db.run(
    "UPDATE faces SET claimed_by = 'picture', named = NULL, chance = iif(id = ?, 0.7, NULL)",
    doubtful,
  );
  project.db.run(
    'INSERT INTO face_measures (face_id, sharpness, shadows, highlights) VALUES (?, 0.5, 0, 0.1)',
    dark,
  );
  const order = bestFaces(project, [stranger!, doubtful!, dark!, ...alike], 9);
  expect(order[6]).toBe(dark);
  expect(new Set(order.slice(7))).toEqual(new Set([doubtful, stranger]));
});

it('covers the wanted tags and the episodes', () => {
  const { project } = newWorkspace('human');
  const ids = addFaces(project, 20, 1, 'Ada', { spread: 0.05 });
  decideTags(project, [ids[7]!], ['profile'], true);
  project.db.run(
    'UPDATE pictures SET video = iif(id = (SELECT picture_id FROM faces WHERE id = ?), ?, ?)',
    ids[12],
    'two',
    'one',
  );
  expect(new Set(bestFaces(project, ids, 2))).toEqual(new Set([ids[7], ids[12]]));
});
