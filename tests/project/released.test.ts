// Each fixture is a project of drawn pictures as a release stored it, beside what that release's commands printed
// for it. Neither is ever made again.
import { hash } from 'node:crypto';
import { cpSync, globSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { allFaces } from '../../src/main/project/faces/read.ts';
import { labelNames } from '../../src/main/project/labels.ts';
import { openProject } from '../../src/main/project/open.ts';
import { facesetJson } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';

describe('a project of format 1', () => {
  const fixture = resolve(import.meta.dirname, '../fixtures/format-1');
  const expected = JSON.parse(readFileSync(`${fixture}.json`, 'utf8'));

  function copy(): string {
    const project = join(temporaryFolder(), 'project');
    cpSync(fixture, project, { recursive: true });
    return project;
  }

  test('keeps its pictures, faces, vectors and map', async () => {
    const project = copy();
    expect(await facesetJson('doctor', project, '--no-repair')).toMatchObject([{ healthy: true }]);
    expect(await facesetJson('status', project)).toMatchObject([expected.status]);
    const faces = await facesetJson('faces', project, '--embeddings');
    expect(faces).toMatchObject(expected.faces);
    expect(hash('sha256', JSON.stringify(faces.map((face) => face.embedding)))).toBe(expected.vectorHash);
    expect(await facesetJson('map', project)).toEqual(expected.map);
  });

  test('keeps its history, in both directions', async () => {
    const project = copy();
    const confirmed = async () => (await facesetJson('status', project))[0].confirmed;
    await facesetJson('redo', project);
    expect(await confirmed()).toBe(expected.status.confirmed + expected.status.labels['Chloé <b>&']);
    for (let step = 0; step < 9; step++) await facesetJson('undo', project);
    const [status] = await facesetJson('status', project);
    expect(status).toMatchObject({ confirmed: 0, rejected: 0 });
    expect(status.labels).toEqual({ Akane: 10, Aoi: 10, Momo: 10 });
  });

  test('exports with its saved preset', async () => {
    const out = join(temporaryFolder(), 'set');
    await facesetJson('export', copy(), out, '--preset', 'Tiny');
    expect(globSync('*/*.jpg', { cwd: out })).toHaveLength(3 * expected.status.labels.Aoi);
  });
});

test('a project of format 2 shows the same faces at every step of its history', async () => {
  const fixtures = resolve(import.meta.dirname, '../fixtures');
  const { steps, undone } = JSON.parse(readFileSync(join(fixtures, 'format-2.json'), 'utf8'));
  const folder = join(temporaryFolder(), 'project');
  cpSync(join(fixtures, 'format-1'), folder, { recursive: true });
  cpSync(join(fixtures, 'format-2.db'), join(folder, 'project.db'));
  const project = openProject(folder);
  onTestFinished(() => project.close());
  const faces = () =>
    [...allFaces(project)].map(({ id, labelId, state, confidence, unsure }) =>
      [id, labelNames(project).get(labelId) ?? '-', state, confidence ?? '-', unsure ? 'unsure' : '']
        .join(' ')
        .trim(),
    );
  expect(project.db.value('PRAGMA integrity_check')).toBe('ok');
  let at = steps.length - 1 - undone;
  do expect(faces()).toEqual(steps[at].split(', '));
  while (project.history.undo() && at--);
  while (project.history.redo()) expect(faces()).toEqual(steps[++at].split(', '));
  expect(at).toBe(steps.length - 1);
});
