// Counts what a search has towards its goal. Nothing is tidied here: that stays the user's step.
import { smallestUsableFace } from '../../shared/collect.ts';
import { copySets } from '../curate/links/index.ts';
import { foreseeTidy } from '../curate/tidy/tidy.ts';
import type { JobControl } from '../jobs/control.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Search } from './searches.ts';

const isLarge = `max(width, height) >= ${smallestUsableFace}`;
/** Among very few faces tidy is unsure of any, so up to this many are taken at their word. */
const fewestSure = 3;

export const lastPicture = ({ db }: Project): number => db.count('SELECT max(id) FROM pictures');

export class Stock {
  readonly #project: Project;
  /** By label, the picture that first brought each face that a tidy would keep, and those that brought one again. */
  readonly #judged = new Map<number | null, { pictures: number[]; copies: number[] }>();
  #judgedUpTo = 0;

  constructor(project: Project) {
    this.#project = project;
  }

  get isJudged(): boolean {
    return this.#judgedUpTo >= lastPicture(this.#project);
  }

  /** Looks at the whole project, as tidy does. Until the next time, new faces are taken at their word. */
  async judge(workspace: Workspace, control: JobControl): Promise<void> {
    const { project } = workspace;
    const upTo = lastPicture(project);
    const kept = new Map((await foreseeTidy(workspace, control)).map(({ id, labelId }) => [id, labelId]));
    const faces = project.db.rows<{ id: number; labelId: number | null; pictureId: number }>(
      `SELECT id, label_id AS labelId, picture_id AS pictureId FROM faces
       WHERE picture_id <= ? AND ${isLarge} AND state NOT IN ('rejected', 'reference') ORDER BY id`,
      upTo,
    );
    const firstPicture = new Map(faces.map(({ id, pictureId }) => [id, pictureId]));
    for (const set of copySets(project, new Map())) {
      const first = set.reduce((least, id) => Math.min(least, firstPicture.get(id) ?? least), upTo);
      for (const id of set) firstPicture.set(id, first);
    }
    const isCopy = ({ id, pictureId }: (typeof faces)[number]) => firstPicture.get(id)! < pictureId;
    const [now, then] = [
      Map.groupBy(faces, ({ labelId }) => labelId),
      Map.groupBy(faces, ({ id }) => kept.get(id)),
    ];
    for (const labelId of project.db.values<number>('SELECT id FROM labels')) {
      const [own, sure] = [now.get(labelId) ?? [], then.get(labelId) ?? []];
      const counted =
        sure.length >= fewestSure ? sure : own.filter((face) => !isCopy(face)).slice(-fewestSure);
      const pictures = counted.map(({ id }) => firstPicture.get(id)!);
      this.#judged.set(labelId, { pictures, copies: own.filter(isCopy).map(({ pictureId }) => pictureId) });
    }
    this.#judgedUpTo = upTo;
  }

  faces(labelId: number | null, since: number): number {
    const sql = `SELECT count(*) FROM faces WHERE label_id = ? AND picture_id > ? AND clean AND ${isLarge}`;
    const unjudged = this.#project.db.count(sql, labelId, Math.max(since, this.#judgedUpTo));
    return unjudged + (this.#judged.get(labelId)?.pictures ?? []).filter((id) => id > since).length;
  }

  copies(labelId: number | null, since: number): number {
    return (this.#judged.get(labelId)?.copies ?? []).filter((id) => id > since).length;
  }

  /** What the search's label has that counts towards its goal. */
  has({ labelId, goal, wanted, since = lastPicture(this.#project) }: Search): number {
    if (goal === 'faces') return this.faces(labelId, wanted === undefined ? 0 : since);
    const sql = 'SELECT count(*) FROM pictures WHERE label_id = ? AND id > ? AND NOT reference';
    return this.#project.db.count(sql, labelId, since);
  }

  lacks(search: Search): number {
    return search.isList
      ? search.hits.length
      : (search.wanted ?? this.#project.settings.target) - this.has(search);
  }
}
