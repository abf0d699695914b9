import { z } from 'zod';
import { highestSeed, perplexityRange } from '../../../shared/map.ts';
import { faceFacts, mapStatus, readMap } from '../../map/read-map.ts';
import { projectCall } from '../call.ts';
import { nothing } from '../schemas.ts';

const whichMap = z.object({ dimensions: z.literal([2, 3]) });
const mapRequest = whichMap.extend({
  perplexity: z.number().min(perplexityRange.lowest).max(perplexityRange.highest).optional(),
  seed: z.int().min(0).max(highestSeed).optional(),
  again: z.boolean().optional(),
});

export const mapCalls = {
  'map.status': projectCall(whichMap, ({ project }, { dimensions }) => mapStatus(project, dimensions)),
  'map.layout': projectCall(whichMap, ({ project }, { dimensions }) => readMap(project, dimensions)),
  'map.facts': projectCall(nothing, ({ project }) => faceFacts(project)),
  'map.update': projectCall(mapRequest, (workspace, request) =>
    workspace.jobs.start({ kind: 'map', title: 'Laying out the map' }, async (control) => {
      const { updateMap } = await import('../../map/update-map.ts');
      await updateMap(workspace, { ...request, live: true }, control);
    }),
  ),
};
