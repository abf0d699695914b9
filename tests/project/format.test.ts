import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Database } from '../../src/main/project/database.ts';
import { formatVersion, migrate } from '../../src/main/project/migrate.ts';
import { migrations } from '../../src/main/project/migrations/index.ts';
import { createProject, openProject } from '../../src/main/project/open.ts';
import { getPicture } from '../../src/main/project/pictures.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';

test('a project from a newer version is refused untouched', () => {
  const folder = temporaryFolder();
  createProject(folder, 'whole');
  const db = new Database(join(folder, 'project.db'));
  db.connection.pragma('user_version = 99');
  db.close();
  const before = readFileSync(join(folder, 'project.db'));

  expect(() => openProject(folder)).toThrow(/newer Faceset \(format 99/);
  expect(readFileSync(join(folder, 'project.db')).equals(before)).toBe(true);
  expect(readdirSync(folder)).toEqual(['project.db']);
});

test('a migration is backed up first, and one that fails changes nothing', () => {
  const { project } = newWorkspace();
  seedFace(project, 'Ada');
  const current = migrations.length;
  expect(() =>
    migrate(project.db, project.folder, [...migrations, 'DELETE FROM faces; SELECT nonsense']),
  ).toThrow();
  expect([formatVersion(project.db), project.db.count('SELECT count(*) FROM faces')]).toEqual([current, 1]);

  migrate(project.db, project.folder, [...migrations, 'DELETE FROM faces']);
  const backup = new Database(project.path(`backups/project-format-${current}.db`));
  onTestFinished(() => backup.close());
  expect(formatVersion(project.db)).toBe(current + 1);
  expect([formatVersion(backup), backup.count('SELECT count(*) FROM faces')]).toEqual([current, 1]);
});

test('a copied project refers to its own pictures', () => {
  const { project } = newWorkspace();
  seedFace(project);
  const copy = join(temporaryFolder(), 'copy');
  cpSync(project.folder, copy, { recursive: true, filter: (file) => !file.endsWith('.lock') });
  const opened = openProject(copy);
  onTestFinished(() => opened.close());
  expect(getPicture(opened, 1).file).toBe(join(copy, 'pictures', '1.png'));
});

test('what is not a project is named, with the cause', () => {
  const folder = temporaryFolder();
  expect(() => openProject(folder)).toThrow(`${folder} is not a Faceset project`);
  writeInto(folder, 'pictures/mine.jpg', 'mine');
  expect(() => createProject(folder, 'anime')).toThrow(/already holds "pictures"/);
  writeFileSync(join(folder, 'project.db'), 'a note, long enough to be read as a header of something');
  expect(() => openProject(folder)).toThrow(
    `Cannot open ${folder}: project.db is not a database. Restore it`,
  );
});
