import { expect, it } from 'vitest';
import { picturesToEmbed } from '../../src/main/process/embed-missing.ts';
import { rejectFaces } from '../../src/main/project/faces/decisions.ts';
import { listFaceIds, listFaceIdsGently } from '../../src/main/project/faces/list.ts';
import { summarise } from '../../src/main/project/summary.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';

it('reads a long table whole and in order, and answers other calls meanwhile', async () => {
  const { project } = newWorkspace();
  project.store(() => Array.from({ length: 8001 }, (_, at) => seedFace(project, at % 2 ? 'Ada' : undefined)));
  rejectFaces(project, [1, 4000, 4001]);

  let hasAnswered = false;
  setImmediate(() => (hasAnswered = true));
  const ids = await listFaceIdsGently(project, { text: '' });
  expect(hasAnswered).toBe(true);
  expect(ids).toHaveLength(7998);
  expect(ids).toEqual(listFaceIds(project));
  expect(await listFaceIdsGently(project, {}, 'newest')).toEqual(listFaceIds(project, {}, 'newest'));
  expect(await listFaceIdsGently(project, { states: ['rejected'] })).toEqual([1, 4000, 4001]);
  expect(await picturesToEmbed(project)).toHaveLength(8001);
  expect(summarise(project).counts).toMatchObject({
    faces: 8001,
    rejected: 3,
    suggested: 3999,
    unlabelled: 3999,
  });
});
