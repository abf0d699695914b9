import { expect, test } from 'vitest';
import { duplicateLinks, replaceableLinks } from '../../src/main/curate/links/sets.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';

test("two people in a video's frame share a split, and neither is a copy of the other", () => {
  const { project } = newWorkspace();
  for (const x of [0, 50, 2]) seedFace(project, null, { box: { x, y: 20, width: 40, height: 40 } });
  project.db.run("UPDATE pictures SET video = 'a.mp4', sequence = 'track-' || id, time = 1");
  project.db.run('INSERT INTO duplicate_pairs VALUES (1, 2, 1), (1, 3, 1)');
  expect(duplicateLinks(project).get(1)).toEqual([2, 3]);
  expect(replaceableLinks(project).get(1)).toEqual([3]);
});
