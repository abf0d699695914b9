import type { Database } from '../../project/database.ts';
import type { GivenFaces } from '../item.ts';
import { openScratch, pagesOf } from '../scratch.ts';
import type { NamedFile } from '../steps.ts';
import type { Tree } from './layout.ts';

/** `side` is a file that may say something about pictures: a caption, annotations, a table. */
export type ListedKind = 'picture' | 'video' | 'pickle' | 'side';

export interface Found extends NamedFile {
  kind: ListedKind;
  /** Its path in the folder or archive that it was found in. */
  parts: string[];
  tree: Tree;
}

export interface Listed extends Found {
  id: number;
  /** From a table of labels. */
  label: string | null;
  given: GivenFaces | null;
}

type Row = Omit<Listed, 'parts' | 'tree' | 'given'> & { parts: string; tree: number; given: string | null };

export function slashed(path: string): string {
  return path.replaceAll('\\', '/');
}

export function folderOf(source: string): string {
  return source.slice(0, Math.max(0, slashed(source).lastIndexOf('/')));
}

/** Every file of one import, wherever it lies, with what annotations have said about it. */
export class Listing {
  readonly #db: Database = openScratch();
  readonly #trees: Tree[] = [];
  readonly #treeIds = new Map<Tree, number>();

  constructor() {
    this.#db.connection.exec(`
      CREATE TABLE files (id INTEGER PRIMARY KEY, kind, source, file, parts, tree, label, given);
      CREATE INDEX side_files ON files (source) WHERE kind = 'side';
      CREATE TABLE annotated (folder TEXT PRIMARY KEY, named INTEGER NOT NULL);`);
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
      'INSERT INTO files (kind, source, file, parts, tree) VALUES (?, ?, ?, ?, ?)',
      ...[kind, source, file, JSON.stringify(parts), this.#treeIds.get(tree)],
    );
    if (kind === 'picture') tree.see(parts);
  }

  /** Takes back what was added since `count` was read. */
  shortenTo(count: number): void {
    this.#db.run('DELETE FROM files WHERE id > ?', count);
  }

  *files(...kinds: ListedKind[]): Generator<Listed> {
    for (const page of pagesOf<Row>(this.#db, 'files', `kind IN ('${kinds.join("', '")}')`)) {
      for (const { parts, tree, given, ...row } of page) {
        const parsed = {
          parts: JSON.parse(parts) as string[],
          given: JSON.parse(given ?? 'null') as Listed['given'],
        };
        yield { ...row, ...parsed, tree: this.#trees[tree]! };
      }
    }
  }

  sideFile(source: string): NamedFile | undefined {
    return this.#db.row("SELECT source, file FROM files WHERE kind = 'side' AND source = ?", source);
  }

  giveFaces(picture: { id: number; source: string }, given: GivenFaces): void {
    this.#db.run('UPDATE files SET given = ? WHERE id = ?', JSON.stringify(given), picture.id);
    this.#noteAnnotated(
      picture.source,
      given.faces.some(({ label }) => label !== null),
    );
  }

  giveLabel(picture: { id: number; source: string }, label: string): void {
    this.#db.run('UPDATE files SET label = ? WHERE id = ?', label, picture.id);
    this.#noteAnnotated(picture.source, false);
  }

  #noteAnnotated(source: string, named: boolean): void {
    this.#db.run(
      'INSERT INTO annotated VALUES (?, ?) ON CONFLICT DO UPDATE SET named = named OR excluded.named',
      folderOf(source),
      Number(named),
    );
  }

  /** Whether any picture in this one's folder is annotated, and whether any of their boxes has a label. */
  annotationsBeside(source: string): 'none' | 'some' | 'named' {
    const named = this.#db.value<number>('SELECT named FROM annotated WHERE folder = ?', folderOf(source));
    return named === undefined ? 'none' : named ? 'named' : 'some';
  }

  close(): void {
    this.#db.close();
  }
}
