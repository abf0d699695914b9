import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataPath } from '../../bench/detect/data.ts';
import { drawFace } from '../../src/main/project/faces/box-edits.ts';
import { getFace } from '../../src/main/project/faces/read.ts';
import { defaultModels } from '../../src/main/vision/models/registry.ts';
import { hasData } from '../support/needs.ts';
import { quartersPicture, writeInto } from '../support/pictures.ts';
import { meanColourModel, serveFiles, yoloModel } from '../vision/made-models.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

test.afterEach(() => void delete process.env.FACESET_MODEL_FILES);

test('a detector is added, applied with its settings, and removed', async ({ app, page }) => {
  const { project } = await app.open('human', { Ada: 2 });
  await app.goTo('Models');
  await expect(page.getByRole('radio', { name: /MTCNN\s*In use/ })).toBeChecked();
  await page.getByLabel('Smallest face').fill('40');
  await page.getByLabel('Last threshold').fill('0.9');
  await expect(page.getByText('Looks for faces again in 2 pictures')).toBeVisible();
  await page.getByRole('button', { name: 'Advanced' }).click();
  await expect(page.getByLabel('Run models on')).toHaveValue('cpu');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByText('The project is up to date')).toBeVisible();
  expect(project.settings.detectorSettings).toEqual({ minFace: 40, thresholds: [0.6, 0.7, 0.9] });

  const addFile = async (file: string) => {
    const chooser = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: 'Choose a file' }).click();
    await (await chooser).setFiles(file);
    await expect(page.getByRole('dialog').getByText(file.split(/[\\/]/).at(-1)!)).toBeVisible();
    await page.getByRole('dialog').getByRole('button', { name: 'Add' }).click();
  };
  await page.getByRole('button', { name: 'Add a model' }).click();
  await addFile(writeInto(app.folder, 'picture.onnx', await quartersPicture(1)));
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('it is not an ONNX model');
  await page.getByText('How an embedder takes its pictures').click();
  await expectAccessible(page);
  await page.getByLabel('Name').fill('<b>Mine</b>');
  await addFile(writeInto(join(app.folder, 'models-in'), 'yolo.onnx', yoloModel([[32, 24, 44, 44, 0.9]])));

  await page.getByRole('radio', { name: '<b>Mine</b>' }).check();
  await expect(page.getByLabel('Smallest face')).toHaveValue('');
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect.poll(() => project.db.count('SELECT count(*) FROM faces')).toBe(2);
  await expect(page.getByRole('button', { name: 'Remove <b>Mine</b>' })).toBeHidden();

  await page.getByRole('radio', { name: 'MTCNN' }).check();
  await page.getByRole('button', { name: 'Apply' }).click();
  await page.getByRole('button', { name: 'Remove <b>Mine</b>' }).click();
  await expect(page.getByRole('radio', { name: '<b>Mine</b>' })).toBeHidden();
});

test('an embedder is downloaded and describes the faces again', async ({ app, page }) => {
  await using server = await serveFiles({ '/means.onnx': meanColourModel(8) });
  const { project } = await app.open('whole', { Ada: 2 });
  await app.goTo('Models');
  await page.getByRole('button', { name: 'Add a model' }).click();
  await page.getByRole('radio', { name: 'From the web' }).check();
  await page.getByLabel('Address').fill(`${server.url}/means.onnx`);
  await page.getByText('How an embedder takes its pictures').click();
  await page.getByLabel('Mean').fill('0.485, 0.456, 0.406');
  await page.getByLabel('Deviation').fill('0.25');
  await page.keyboard.press('Enter');

  await page.getByRole('radio', { name: 'means' }).check();
  await page.getByRole('button', { name: 'Revert' }).click();
  await expect(page.getByRole('radio', { name: 'In use' })).toBeChecked();
  await page.getByRole('radio', { name: 'means' }).check();
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect.poll(() => project.db.count("SELECT count(*) FROM embeddings WHERE model = 'means'")).toBe(2);
});

test('a model of the catalogue shows its size, licence and hash, and comes with one click', async ({
  app,
  page,
}) => {
  const name = 'face_detection_yunet_2023mar.onnx';
  test.skip(!hasData(dataPath('yunet', name)));
  await using server = await serveFiles({ [`/${name}`]: readFileSync(dataPath('yunet', name)) });
  process.env.FACESET_MODEL_FILES = server.url;
  const { project } = await app.open('human');
  await app.goTo('Models');
  const offer = page.getByRole('region', { name: 'YuNet' });
  await expect(offer).toContainText(/0\.2 MB · Licence: MIT.*SHA-256: [0-9a-f]{64}/);
  await offer.getByRole('button', { name: 'Download' }).click();
  await expect(page.getByRole('radio', { name: 'YuNet' })).toBeChecked();
  await expect(offer).toBeHidden();
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect.poll(() => project.settings.detector).toBe('yunet');
});

test('a project with the former models is offered the newer ones, and keeps a drawn face', async ({
  app,
  page,
}) => {
  const { project } = await app.open('anime', { Ada: 1 });
  project.configure({ detector: 'anime-face', embedder: 'anime-head' });
  const { id, box } = drawFace(project, 1, { x: 20, y: 20, width: 80, height: 80 });
  await app.visit();
  await page.getByRole('button', { name: 'Show', exact: true }).click();
  const offer = page.getByRole('region', { name: 'Newer models' });
  await expect(offer).toBeVisible();
  await expectAccessible(page);
  await offer.getByRole('button', { name: 'Not now' }).click();
  await expect(offer).toBeHidden();

  await app.goTo('Models');
  await offer.getByRole('button', { name: 'Upgrade' }).click();
  await expect(page.getByText('The project has been upgraded')).toBeVisible();
  await expect(offer).toBeHidden();
  expect(project.settings).toMatchObject(defaultModels('anime'));
  expect(getFace(project, id)).toMatchObject({ box, origin: 'person', state: 'suggested' });
});
