import { defaultMapSettings, type Dimensions, type Layout, type MapSettings } from '../../shared/map.ts';
import { batchesOf, evenSample } from '../base/lists.ts';
import type { JobControl } from '../jobs/control.ts';
import type { Workspace } from '../project/workspace.ts';
import { smoothedVectors } from '../vectors/smoothed.ts';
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
  /** The most faces that move at once, which bounds the memory. A larger set is placed in parts. */
  mostAtOnce?: number;
}

/** With more new faces than this for each placed one, the old layout has no room for them. */
const mostNewPerPlaced = 4;

type Points = Omit<Layout, 'dimensions'>;

/** Those of the faces that have a vector, and where they go among the anchors, which stay put. */
async function placeAmong(
  workspace: Workspace,
  faceIds: number[],
  anchors: Points,
  options: MapSettings & { live?: boolean },
  control: JobControl,
): Promise<{ ids: number[]; positions: Float32Array }> {
  const { project, pool } = workspace;
  // Smoothing gathers each person in a new layout. A later face goes beside its plain neighbours, which costs far less.
  const vectors =
    anchors.ids.length === 0
      ? await smoothedVectors(workspace, faceIds, control)
      : vectorSpace(project).read([...faceIds, ...anchors.ids]);
  const rowOfAnchor = new Map(anchors.ids.map((id, row) => [id, row]));
  // An anchor can have lost its vector.
  const anchorRows = vectors.ids.flatMap((id) => rowOfAnchor.get(id) ?? []);
  const ids = vectors.ids.slice(0, vectors.ids.length - anchorRows.length);
  const pinned =
    anchorRows.length > 0 ? Float32Array.from(pickPoints(anchors, anchorRows).positions) : undefined;
  const liveIds = options.live && !pinned ? ids : undefined;
  return { ids, positions: await tsne(pool, vectors, { ...options, pinned, liveIds }, control) };
}

function pickPoints({ ids, positions }: Points, rows: number[]): Points {
  return {
    ids: rows.map((row) => ids[row]!),
    positions: rows.flatMap((row) => positions.slice(3 * row, 3 * row + 3)),
  };
}

/** Brings the stored map up to date. New faces are placed among the others, which stay exactly where they are. */
export async function updateMap(
  workspace: Workspace,
  request: MapRequest,
  control: JobControl,
): Promise<void> {
  const { project } = workspace;
  const { live, mostAtOnce = 100_000 } = request;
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

  let layout = stored;
  if (!isKept) {
    const sample = evenSample(unplacedFaceIds(project, undefined), mostAtOnce);
    const { ids, positions } = await placeAmong(
      workspace,
      sample,
      { ids: [], positions: [] },
      { ...settings, live },
      control,
    );
    layout = project.store(() => {
      const id = beginLayout(project, space.key, settings);
      addPoints(project, id, ids, positions);
      return { ...settings, id };
    });
  }
  const settled = isKept ? placed : readPoints(project, layout);
  const anchors = pickPoints(settled, evenSample([...settled.ids.keys()], mostAtOnce));
  for (const part of batchesOf(unplacedFaceIds(project, layout), mostAtOnce / 2)) {
    const { ids, positions } = await placeAmong(workspace, part, anchors, settings, control);
    project.store(() => addPoints(project, layout!.id, ids, positions));
  }
}
