import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { exportCalls } from '../../src/main/api/calls/export.ts';
import { Engine, PathNotChosen } from '../../src/main/api/engine.ts';
import { createProject } from '../../src/main/project/open.ts';
import { temporaryFolder } from '../support/folders.ts';
import { settingsWith } from './exporting.ts';

it('takes only a parent that the user chose, and picks a new folder in it', async () => {
  const [folder, parent] = [join(temporaryFolder(), 'Cats'), temporaryFolder()];
  createProject(folder, 'whole');
  const engine = new Engine('a test');
  onTestFinished(() => engine.stop());
  await engine.open(folder);
  const destination = () => exportCalls['export.destination'].run(engine, { format: 'coco', parent });

  expect(destination).toThrow(PathNotChosen);
  expect(() => exportCalls['export.start'].run(engine, { settings: settingsWith(), parent })).toThrow(
    PathNotChosen,
  );
  engine.allow([parent]);
  mkdirSync(join(parent, 'Cats-coco'));
  expect(destination()).toBe(join(parent, 'Cats-coco-2'));
});
