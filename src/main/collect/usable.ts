// A goal of faces counts those that tidy would keep. Nothing is tidied here: that stays the user's step.
import { smallestUsableFace } from '../../shared/collect.ts';
import { copySets } from '../curate/links/index.ts';
import { foreseeTidy } from '../curate/tidy/tidy.ts';
import { unusableFaces } from '../curate/tidy/unusable.ts';
import type { JobControl } from '../jobs/control.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { markHit } from './hits.ts';
import type { Search } from './searches.ts';

interface NewFace {
  id: number;
  hitId: number;
  /** The label that was searched for. */
  wantedId: number;
  /** Null if it is rejected. */
  labelId: number | null;
}

/** An export leaves out what tidy is unsure of. But among very few faces it is unsure of any, so then those count. */
const fewestSure = 3;

function facesFrom({ db }: Project, search: Search): NewFace[] {
  return db.rows(
    `SELECT faces.id, hit.id AS hitId, pictures.label_id AS wantedId,
       iif(faces.state = 'rejected', NULL, faces.label_id) AS labelId
     FROM search_hits hit JOIN pictures ON pictures.source = url JOIN faces ON picture_id = pictures.id
     WHERE search_id = ? AND hit.state IN ('usable', 'added', 'copy') AND pictures.label_id IS NOT NULL
       AND max(faces.width, faces.height) >= ?`,
    ...[search.id, smallestUsableFace],
  );
}

/** Tidy may keep a new face for being the better copy of an earlier one, but the label gains nothing by that. */
function copiesAmong(project: Project, ids: Set<number>): Set<number> {
  const sets = copySets(project, unusableFaces(project));
  return new Set(sets.flatMap((set) => (set.every((id) => ids.has(id)) ? set.slice(1) : set)));
}

/** Judges all that the search has added once more, since each new picture tells more about who the label is. */
export async function recountUsable(
  workspace: Workspace,
  search: Search,
  control: JobControl,
): Promise<void> {
  const { project } = workspace;
  const faces = facesFrom(project, search);
  if (faces.length === 0) return;
  const ids = faces.map(({ id }) => id);
  const taken = new Map((await foreseeTidy(workspace, control)).map(({ id, labelId }) => [id, labelId]));
  const copies = copiesAmong(project, new Set(ids));
  const kept = faces.filter(({ id, labelId, wantedId }) => labelId === wantedId && !copies.has(id));
  const sure = faces.filter(({ id, wantedId }) => taken.get(id) === wantedId && !copies.has(id));
  const usable = new Set(sure.length >= fewestSure ? sure : kept);
  project.db.transaction(() => {
    for (const [hitId, inPicture] of Map.groupBy(faces, (face) => face.hitId)) {
      const isCopy = inPicture.some(({ id }) => copies.has(id));
      markHit(
        project,
        hitId,
        inPicture.some((face) => usable.has(face)) ? 'usable' : isCopy ? 'copy' : 'added',
      );
    }
  });
}
