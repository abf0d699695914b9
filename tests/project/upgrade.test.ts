import { expect, test } from 'vitest';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { catchUp } from '../../src/main/maintain/catch-up.ts';
import { chooseNewerModels, newerModels } from '../../src/main/process/upgrade.ts';
import { labelFaces, rejectFaces } from '../../src/main/project/faces/decisions.ts';
import { allFaces, getFaces } from '../../src/main/project/faces/read.ts';
import { writeDrawnFolders } from '../support/drawn-faces.ts';
import { temporaryFolder } from '../support/folders.ts';
import { newWorkspace } from '../support/workspace.ts';

test("a new project is offered nothing, and nor is a model of somebody's choice", () => {
  const { project } = newWorkspace('anime');
  expect(newerModels(project)).toEqual([]);
  project.configure({ detector: 'cascade', embedder: 'anime-head' });
  expect(newerModels(project)).toMatchObject([{ id: 'anime-head-3', replaces: 'anime-head' }]);
});

test('a project keeps the models that it was made with, and is offered the next', () => {
  const { project } = newWorkspace('anime');
  project.configure({ detector: 'anime-face-2', embedder: 'anime-head-2' });
  expect(newerModels(project)).toMatchObject([{ id: 'anime-head-3', replaces: 'anime-head-2' }]);
  expect(project.settings.embedder).toBe('anime-head-2');
});

test('the upgrade brings eyes and new vectors, and keeps every decision', async () => {
  const workspace = newWorkspace('anime');
  const { project } = workspace;
  const detectorSettings = { threshold: 0.5, minFace: 30 };
  project.configure({ detector: 'anime-face', embedder: 'anime-head', detectorSettings });
  await addPaths(workspace, [await writeDrawnFolders(temporaryFolder(), ['Akane'], 3)], {}, unwatched);
  const [labelled, rejected, untouched] = [...allFaces(project)];
  labelFaces(project, [labelled.id], 'Someone else');
  rejectFaces(project, [rejected.id]);
  const decided = getFaces(project, [labelled.id, rejected.id]);

  chooseNewerModels(project);
  await catchUp(workspace, unwatched);

  expect(project.settings).toMatchObject({ detector: 'anime-face-2', embedder: 'anime-head-3' });
  expect(project.settings.detectorSettings).toEqual({ minFace: 30 });
  expect(getFaces(project, [labelled.id, rejected.id])).toEqual(decided);
  expect(getFaces(project, [untouched.id])).toMatchObject([
    { labelId: untouched.labelId, landmarks: { length: 2 } },
  ]);
  expect(project.db.count("SELECT count(*) FROM embeddings WHERE model = 'anime-head-3'")).toBe(3);
});
