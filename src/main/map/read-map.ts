import type { Dimensions, FaceFacts, Layout, MapStatus } from '../../shared/map.ts';
import type { Project } from '../project/project.ts';
import { vectorSpace } from '../vectors/vector-space.ts';
import { findLayout, readPoints, unplacedFaceIds } from './layouts.ts';

export function readMap(project: Project, dimensions: Dimensions): Layout {
  return { dimensions, ...readPoints(project, findLayout(project, vectorSpace(project).key, dimensions)) };
}

export function mapStatus(project: Project, dimensions: Dimensions): MapStatus {
  const layout = findLayout(project, vectorSpace(project).key, dimensions);
  const unplaced = unplacedFaceIds(project, layout).length;
  if (!layout) return { revision: 'none', settings: null, unplaced };
  const { id, ...settings } = layout;
  const points = project.db.value<string>(
    "SELECT count(*) || '/' || total(x) FROM map_points WHERE layout_id = ?",
    id,
  );
  return { revision: `${id}/${points}`, settings, unplaced };
}

export function faceFacts({ db }: Project): FaceFacts {
  const json = db.value<string>(
    `SELECT json_object('ids', json_group_array(id), 'labelIds', json_group_array(label_id),
       'groupIds', json_group_array(group_id), 'states', json_group_array(state)) FROM faces`,
  );
  return JSON.parse(json!) as FaceFacts;
}
