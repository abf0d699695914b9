import type { GivenSplit } from '../../../shared/adding.ts';
import { inList, type Database } from '../../project/database.ts';
import type { Annotation, Format } from '../readers/reader.ts';
import { openScratch, pagesOf } from '../scratch.ts';
import { folderOf } from '../sources.ts';
import type { NamedFile } from '../steps.ts';
import type { Tree } from './layout.ts';

/**
 * `side` is a file that may say something about pictures: a caption, annotations, a table.
 * A picture whose own metadata marks regions is listed once more, as `regions`. An `unknown` file fails.
 */
export type ListedKind = 'picture' | 'video' | 'pickle' | 'side' | 'regions' | 'unknown';

export interface Found extends NamedFile {
  kind: ListedKind;
  /** Its path in the folder or archive that it was found in. */
  parts: string[];
  tree: Tree;
}

export interface Listed extends Found {
  id: number;
}

/** What side files say about a picture. */
export interface Said extends Omit<Annotation, 'reference'>, Pick<Format, 'folders'> {
  /** The split that the side file is named after. */
  namedSplit?: GivenSplit;
}

/** The lowest `rank` holds, and of equals the last `file`. */
type Statement = Said & { file: number; rank: number };

type Row = Omit<Listed, 'parts' | 'tree'> & { parts: string; tree: number };

function merged(statements: Statement[], leftOut: Set<string | undefined>): Said {
  const ranked = statements.toSorted((a, b) => a.rank - b.rank || b.file - a.file);
  const first = (key: keyof Said): Statement | undefined => ranked.find((statement) => statement[key]);
  const boxes = ranked.filter(({ file, faces }) => faces && file === first('faces')?.file);
  return {
    faces:
      boxes[0] && boxes.flatMap(({ faces = [] }) => faces.filter(({ className }) => !leftOut.has(className))),
    frame: boxes.find(({ frame }) => frame)?.frame,
    regions: boxes[0]?.regions,
    labels: first('labels')?.labels,
    tags: first('tags')?.tags,
    split: first('split')?.split,
    namedSplit: first('namedSplit')?.namedSplit,
    folders: (ranked.find(({ folders }) => folders === 'nobody') ?? first('faces') ?? first('labels'))
      ?.folders,
  };
}

/** Every file of one import, wherever it lies, with what annotations have said about it. */
export class Listing {
  readonly classesLeftOut = new Set<string>();
  readonly #db: Database = openScratch();
  readonly #trees: Tree[] = [];
  readonly #treeIds = new Map<Tree, number>();

  constructor() {
    this.#db.connection.exec(`
      CREATE TABLE files (id INTEGER PRIMARY KEY, kind, source, file, parts, tree, folder);
      CREATE INDEX side_files ON files (folder) WHERE kind = 'side';
      CREATE TABLE said (id INTEGER PRIMARY KEY, picture, subject, statement);
      CREATE INDEX said_about ON said (picture);`);
  }

  get count(): number {
    return this.#db.count('SELECT max(id) FROM files');
  }

  countOf(kind: ListedKind): number {
    return this.#db.count('SELECT count(*) FROM files WHERE kind = ?', kind);
  }

  add({ kind, source, file, parts, tree }: Found): void {
    if (!this.#treeIds.has(tree)) this.#treeIds.set(tree, this.#trees.push(tree) - 1);
    this.#db.run(
      'INSERT INTO files (kind, source, file, parts, tree, folder) VALUES (?, ?, ?, ?, ?, ?)',
      ...[kind, source, file, JSON.stringify(parts), this.#treeIds.get(tree)],
      folderOf(source),
    );
  }

  /** Takes back what was added since `count` was read. */
  shortenTo(count: number): void {
    this.#db.run('DELETE FROM files WHERE id > ?', count);
  }

  leaveOut(id: number): void {
    this.#db.run('DELETE FROM files WHERE id = ?', id);
  }

  folders(): string[] {
    return this.#db.values('SELECT DISTINCT folder FROM files');
  }

  leaveOutFolders(folders: string[]): void {
    this.#db.run(`DELETE FROM files WHERE folder IN ${inList}`, JSON.stringify(folders));
  }

  *files(...kinds: ListedKind[]): Generator<Listed> {
    for (const page of pagesOf<Row>(this.#db, 'files', `kind IN ('${kinds.join("', '")}')`)) {
      for (const { id, kind, source, file, parts, tree } of page)
        yield { id, kind, source, file, parts: JSON.parse(parts) as string[], tree: this.#trees[tree]! };
    }
  }

  sideFilesIn(folder: string): Iterable<NamedFile> {
    return this.#db.each("SELECT source, file FROM files WHERE kind = 'side' AND folder = ?", folder);
  }

  /** `subject` is what the user is told was read, such as `COCO boxes`. */
  say(picture: number, subject: string | null, statement: Statement): void {
    this.#db.run('INSERT INTO said VALUES (NULL, ?, ?, ?)', picture, subject, JSON.stringify(statement));
  }

  /** If the work throws, what it said is forgotten. */
  allOrNothing(work: () => void): void {
    const last = this.#db.count('SELECT max(id) FROM said');
    try {
      work();
    } catch (error) {
      this.#db.run('DELETE FROM said WHERE id > ?', last);
      throw error;
    }
  }

  saidAbout(picture: number): Said | undefined {
    const statements = this.#db.values<string>(
      'SELECT statement FROM said WHERE picture = ? ORDER BY id',
      picture,
    );
    return statements.length > 0
      ? merged(
          statements.map((json) => JSON.parse(json) as Statement),
          this.classesLeftOut,
        )
      : undefined;
  }

  subjects(): { subject: string; pictures: number }[] {
    return this.#db.rows(`
      SELECT subject, count(DISTINCT picture) AS pictures FROM said WHERE subject IS NOT NULL
      GROUP BY subject ORDER BY pictures DESC, subject`);
  }

  close(): void {
    this.#db.close();
  }
}
