// Work that the tests kill: `node victims.ts WORK PROJECT [PATH]`. It says `ready` when the work begins.
import { writeSync } from 'node:fs';
import { join } from 'node:path';
import { backUp } from '../../src/main/project/backups/back-up.ts';
import { Database } from '../../src/main/project/database.ts';
import { labelFaces } from '../../src/main/project/faces/decisions.ts';
import { migrate } from '../../src/main/project/migrate.ts';
import { migrations } from '../../src/main/project/migrations/index.ts';
import { openProject } from '../../src/main/project/open.ts';

const say = (line: string) => writeSync(1, `${line}\n`);
const [work, folder] = process.argv.slice(2);

if (work === 'edit' || work === 'back up') {
  const project = openProject(folder);
  const ids = project.db.values<number>('SELECT id FROM faces');
  say('ready');
  for (let number = 1; number < 100_000; number++) {
    labelFaces(project, ids, `edit ${number}`);
    if (work === 'back up') backUp(folder);
    say(String(number));
  }
}

if (work === 'migrate') {
  const db = new Database(join(folder, 'project.db'));
  const slowStep = `CREATE TABLE numbers AS
    WITH RECURSIVE series(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM series WHERE n < 200000) SELECT n FROM series;
    UPDATE faces SET x = x + 1`;
  say('ready');
  migrate(db, folder, [...migrations, slowStep]);
  db.close();
}
