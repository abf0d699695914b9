// Counts what a search has towards its goal. Nothing is tidied here: that stays the user's step.
import { smallestUsableFace } from '../../shared/collect.ts';
import { copySets } from '../curate/links/index.ts';
import { rule } from '../curate/tidy/rulings.ts';
import { gatherEvidence } from '../curate/tidy/tidy.ts';
import type { JobControl } from '../jobs/control.ts';
import { applyRuling } from '../project/faces/judgements.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Search } from './searches.ts';

const isUsable = `max(width, height) >= ${smallestUsableFace} AND state IN ('suggested', 'confirmed')`;
/** An export leaves out what tidy is unsure of. But among very few faces it is unsure of any, so then those count. */
const fewestSure = 3;

export const lastPicture = ({ db }: Project): number => db.count('SELECT max(id) FROM pictures');

export class Stock {
  readonly #project: Project;
  /** By label, the picture that first brought each face that a tidy would keep. A better copy is no gain. */
  #kept = new Map<number | null, number[]>();
  /** By label, the pictures that brought a face again. */
  #copies = new Map<number | null, number[]>();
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
    const facesWhere = (condition: string) =>
      project.db.rows<{ id: number; labelId: number | null; pictureId: number; clean: number }>(
        `SELECT id, label_id AS labelId, picture_id AS pictureId, clean FROM faces WHERE picture_id <= ? AND ${condition}`,
        upTo,
      );
    const judged = await gatherEvidence(workspace, control);
    const kept = project.db.supposing(() => {
      for (const { before, ...ruling } of rule(project, judged, 'TRUE')) applyRuling(project, ruling, '');
      return facesWhere(isUsable);
    });
    const faces = facesWhere('TRUE');
    const pictureOf = new Map(faces.map(({ id, pictureId }) => [id, pictureId]));
    for (const set of copySets(project, new Map())) {
      const first = set.reduce((least, id) => Math.min(least, pictureOf.get(id) ?? least), upTo);
      for (const id of set) pictureOf.set(id, first);
    }
    const byLabel = (some: typeof faces, pictures: (own: typeof faces) => number[]) =>
      new Map([...Map.groupBy(some, ({ labelId }) => labelId)].map(([id, own]) => [id, pictures(own)]));
    this.#kept = byLabel(kept, (own) => {
      const sure = own.filter(({ clean }) => clean);
      return (sure.length >= fewestSure ? sure : own).map(({ id }) => pictureOf.get(id)!);
    });
    this.#copies = byLabel(faces, (own) =>
      own.flatMap(({ id, pictureId }) => (pictureOf.get(id)! < pictureId ? pictureId : [])),
    );
    this.#judgedUpTo = upTo;
  }

  faces(labelId: number | null, since: number): number {
    const sql = `SELECT count(*) FROM faces WHERE label_id = ? AND picture_id > ? AND clean AND ${isUsable}`;
    const unjudged = this.#project.db.count(sql, labelId, Math.max(since, this.#judgedUpTo));
    return unjudged + (this.#kept.get(labelId) ?? []).filter((id) => id > since).length;
  }

  copies(labelId: number | null, since: number): number {
    return (this.#copies.get(labelId) ?? []).filter((id) => id > since).length;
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
