import { defaultMapSettings, type Dimensions, type MapSettings } from '../../shared/map.ts';
import type { JobControl } from '../jobs/control.ts';
import type { Workspace } from '../project/workspace.ts';
import { vectorSpace } from '../vectors/vector-space.ts';
import { addPoints, beginLayout, findLayout, readPoints, unplacedFaceIds } from './layouts.ts';
import { tsne } from './tsne/tsne.ts';

export interface MapRequest {
  dimensions: Dimensions;
  /** Without these, the stored layout's. Different ones lay the map out again. */
  perplexity?: number;
  seed?: number;
  /** Start over even if the settings are the same. */
  again?: boolean;
  /** Report live frames while a whole map settles. */
  live?: boolean;
}

/** With more new faces than this for each placed one, the old layout has no room for them. */
const mostNewPerPlaced = 4;

/** Brings the stored map up to date. New faces are placed among the others, which stay exactly where they are. */
export async function updateMap(
  { project, pool }: Workspace,
  request: MapRequest,
  control: JobControl,
): Promise<void> {
  const space = vectorSpace(project);
  const stored = findLayout(project, space.key, request.dimensions);
  const settings: MapSettings = {
    dimensions: request.dimensions,
    perplexity: request.perplexity ?? (stored ?? defaultMapSettings).perplexity,
    seed: request.seed ?? (stored ?? defaultMapSettings).seed,
  };
  const placed = readPoints(project, stored);
  const unplaced = unplacedFaceIds(project, stored);
  const isKept =
    !request.again &&
    stored?.perplexity === settings.perplexity &&
    stored.seed === settings.seed &&
    unplaced.length <= mostNewPerPlaced * placed.ids.length;
  if (isKept && unplaced.length === 0) return;

  const vectors = space.read(isKept ? [...unplaced, ...placed.ids] : unplacedFaceIds(project, undefined));
  const { ids } = vectors;
  // A placed face can have lost its vector; then the positions no longer line up with the rows.
  const pinned =
    isKept && ids.length === unplaced.length + placed.ids.length
      ? Float32Array.from(placed.positions)
      : undefined;
  const positions = await tsne(
    pool,
    vectors,
    { ...settings, pinned, liveIds: request.live && !pinned ? ids : undefined },
    control,
  );
  project.store(() => {
    if (stored && pinned) addPoints(project, stored.id, unplaced, positions);
    else addPoints(project, beginLayout(project, space.key, settings), ids, positions);
  });
}
