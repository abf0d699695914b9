import { hash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/main/base/random.ts';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { listBackups } from '../../src/main/project/backups/rotation.ts';
import { Database } from '../../src/main/project/database.ts';
import { labelFaces } from '../../src/main/project/faces/decisions.ts';
import { formatVersion } from '../../src/main/project/migrate.ts';
import { migrations } from '../../src/main/project/migrations/index.ts';
import { createProject, openProject } from '../../src/main/project/open.ts';
import { facesetBin, facesetJson } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { quartersPicture, writeInto, writeLabelFolders } from '../support/pictures.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';
import { run } from './kill.ts';

const victims = join(import.meta.dirname, 'victims.ts');
const isReady = (output: string) => output.startsWith('ready');

function inspect<Result>(folder: string, look: (db: Database) => Result, file = 'project.db'): Result {
  const db = new Database(join(folder, file));
  try {
    expect(db.values('PRAGMA integrity_check')).toEqual(['ok']);
    expect(db.rows('PRAGMA foreign_key_check')).toEqual([]);
    return look(db);
  } finally {
    db.close();
  }
}

const contents = (db: Database) =>
  ['labels', 'pictures', 'faces', 'embeddings', 'import_queue'].map((table) =>
    db.rows(`SELECT * FROM ${table}`),
  );

function digests(folder: string) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  return files
    .map(
      ({ parentPath, name }) =>
        `${relative(folder, join(parentPath, name))} ${hash('sha1', readFileSync(join(parentPath, name)))}`,
    )
    .sort();
}

function copyOf(project: string) {
  const folder = temporaryFolder();
  cpSync(project, folder, { recursive: true });
  return folder;
}

function seededProject(faces: number) {
  const { project } = newWorkspace();
  project.store(() => Array.from({ length: faces }, () => seedFace(project, 'Ada')));
  project.close();
  return project.folder;
}

/** `FACESET_KILLS=1000` makes this the long run. */
const allKills = Number(process.env.FACESET_KILLS ?? 50);

/** Repeats `attempt` until its share of all kills has really landed before the run ended. */
async function untilKilled(percent: number, attempt: () => Promise<boolean>) {
  const wanted = Math.round((allKills * percent) / 100);
  let kills = 0;
  for (let tries = 0; kills < wanted && tries < wanted * 5; tries++) if (await attempt()) kills++;
  expect(kills).toBe(wanted);
}

describe(`SIGKILL at ${allKills} seeded moments`, { timeout: 8000 * allKills }, () => {
  test('during import: running it again gives what an undisturbed run gives', async () => {
    const random = seededRandom(1);
    const input = await writeLabelFolders(temporaryFolder(), { Ada: 20, Bo: 20 });
    writeInto(input, 'Bo/twin.png', await quartersPicture(1));
    const importing = (killAfterMs?: number) => {
      const folder = temporaryFolder();
      createProject(folder, 'whole');
      const hasBegun = () => existsSync(join(folder, 'cache'));
      return run({ args: [facesetBin, 'add', folder, input], hasBegun, killAfterMs }).then((result) => ({
        ...result,
        folder,
      }));
    };
    const undisturbed = await importing();
    const { pool, jobs } = newWorkspace();

    await untilKilled(16, async () => {
      const { folder, killed } = await importing(random() * undisturbed.milliseconds * 0.8);
      inspect(folder, contents);
      const project = openProject(folder);
      await addPaths({ project, pool, jobs }, [input], {}, unwatched).finally(() => project.close());
      expect(inspect(folder, contents)).toEqual(inspect(undisturbed.folder, contents));
      const originals = (project: string) =>
        digests(join(project, 'pictures')).filter((line) => !line.includes('.partial'));
      expect(originals(folder)).toEqual(originals(undisturbed.folder));
      return killed;
    });
  });

  test('during edits: no acknowledged edit is lost, and none is half applied', async () => {
    const random = seededRandom(2);
    await untilKilled(26, async () => {
      const folder = seededProject(300);
      const { output, killed } = await run({
        args: [victims, 'edit', folder],
        hasBegun: isReady,
        killAfterMs: random() * 200,
      });
      const acknowledged = Number(output.trim().split('\n').at(-1)) || 0;
      inspect(folder, (db) => {
        const stored = db.count('SELECT count(*) FROM edits');
        expect([acknowledged, acknowledged + 1]).toContain(stored);
        const labels = db.values('SELECT DISTINCT name FROM faces JOIN labels ON labels.id = label_id');
        expect(labels).toEqual([stored === 0 ? 'Ada' : `edit ${stored}`]);
      });
      return killed;
    });
  });

  test('during a migration: the project is wholly old or wholly new, and it migrates once', async () => {
    const random = seededRandom(3);
    const template = seededProject(300);
    const migrating = (folder: string, killAfterMs?: number) =>
      run({ args: [victims, 'migrate', folder], hasBegun: isReady, killAfterMs });
    const state = (db: Database) => [
      formatVersion(db) - migrations.length,
      ...db.values('SELECT DISTINCT x FROM faces'),
    ];
    const { milliseconds } = await migrating(copyOf(template));

    await untilKilled(16, async () => {
      const folder = copyOf(template);
      const { killed } = await migrating(folder, random() * milliseconds * 0.8);
      expect([
        [0, 20],
        [1, 21],
      ]).toContainEqual(inspect(folder, state));
      await migrating(folder);
      expect(inspect(folder, state)).toEqual([1, 21]);
      expect(inspect(folder, state, `backups/project-format-${migrations.length}.db`)).toEqual([0, 20]);
      return killed;
    });
  });

  test('during backups: every backup is whole, and the newest has every edit that it acknowledged', async () => {
    const random = seededRandom(5);
    const template = seededProject(300);
    await untilKilled(18, async () => {
      const folder = copyOf(template);
      const args = [victims, 'back up', folder];
      const { output, killed } = await run({ args, hasBegun: isReady, killAfterMs: random() * 200 });
      const acknowledged = Number(output.trim().split('\n').at(-1)) || 0;
      const editIn = (db: Database) => db.count('SELECT count(*) - 1 FROM labels');
      const backedUp = listBackups(folder).map(({ file }) => inspect(folder, editIn, relative(folder, file)));
      expect([acknowledged, acknowledged + 1]).toContain(inspect(folder, editIn));
      expect([acknowledged, acknowledged + 1]).toContain(backedUp[0] ?? 0);
      return killed;
    });
  });

  test('during tidy: all of it is applied or none, and decisions stay', async () => {
    const random = seededRandom(6);
    const workspace = newWorkspace();
    await addPaths(workspace, [await writeLabelFolders(temporaryFolder(), { Ada: 8, Bo: 8 })], {}, unwatched);
    labelFaces(workspace.project, [1, 2], 'Cy');
    workspace.project.close();
    const faces = (db: Database) => [db.rows('SELECT * FROM faces'), db.values('SELECT title FROM edits')];
    const tidying = async (killAfterMs?: number) => {
      const folder = copyOf(workspace.project.folder);
      const hasBegun = () => existsSync(join(folder, '.lock-holder'));
      return { ...(await run({ args: [facesetBin, 'tidy', folder], hasBegun, killAfterMs })), folder };
    };
    const undisturbed = await tidying();
    const outcomes = [workspace.project.folder, undisturbed.folder].map((folder) => inspect(folder, faces));
    expect(outcomes[0]).not.toEqual(outcomes[1]);

    await untilKilled(10, async () => {
      const { folder, killed } = await tidying(random() * undisturbed.milliseconds);
      expect(outcomes).toContainEqual(inspect(folder, faces));
      return killed;
    });
  });

  test('during export: it appears whole or not at all, and the next run clears up', async () => {
    const random = seededRandom(4);
    const workspace = newWorkspace();
    await addPaths(
      workspace,
      [await writeLabelFolders(temporaryFolder(), { Ada: 20, Bo: 5 })],
      {},
      unwatched,
    );
    workspace.project.close();
    const argsFor = (parent: string) => [
      'export',
      workspace.project.folder,
      join(parent, 'set'),
      '--balance',
      'max',
      '--augment',
    ];
    const exporting = (parent: string, killAfterMs?: number) =>
      run({
        args: [facesetBin, ...argsFor(parent)],
        hasBegun: () => readdirSync(parent).length > 0,
        killAfterMs,
      });
    const reference = temporaryFolder();
    const { milliseconds } = await exporting(reference);

    await untilKilled(14, async () => {
      const parent = temporaryFolder();
      const { killed } = await exporting(parent, random() * milliseconds * 0.95);
      if (existsSync(join(parent, 'set')))
        expect(digests(join(parent, 'set'))).toEqual(digests(join(reference, 'set')));
      inspect(workspace.project.folder, contents);
      await facesetJson(...argsFor(parent));
      expect(digests(parent)).toEqual(digests(reference));
      return killed;
    });
  });
});
