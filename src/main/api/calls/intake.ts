import { z } from 'zod';
import { layouts, maxLevel, videoLimits, withChoice } from '../../../shared/adding.ts';
import { UserError } from '../../base/errors.ts';
import { addPaths } from '../../intake/add-paths.ts';
import { needingAttention } from '../../intake/attention.ts';
import { picturesLane } from '../../intake/import-queued.ts';
import { canReadAgain, facesOfImport, findImport, listImports } from '../../intake/imports.ts';
import { keypointsOf } from '../../intake/keypoints.ts';
import { relink } from '../../intake/relink.ts';
import { takeBackImport } from '../../intake/take-back.ts';
import { projectCall } from '../call.ts';
import { id, nothing } from '../schemas.ts';

const { fps, perTrack } = videoLimits;

const addOptions = z
  .object({
    label: z.string(),
    labels: z.boolean(),
    labelsFile: z.string(),
    encoding: z.string().max(40),
    labelColumn: z.string().min(1),
    layout: z.enum(layouts),
    level: z.int().min(0).max(maxLevel),
    apart: z.array(z.string()),
    together: z.array(z.string()),
    keepName: z.array(z.string()),
    link: z.boolean(),
    reference: z.boolean(),
    fps: z.number().min(fps.min).max(fps.max),
    scenes: z.boolean(),
    perTrack: z.int().min(perTrack.min).max(perTrack.max),
  })
  .partial();

const addRequest = addOptions
  .extend({ paths: z.array(z.string()) })
  .refine(({ paths, labelsFile }) => paths.length > 0 || labelsFile !== undefined, 'there is nothing to add');

const importJob = { kind: 'import', title: 'Adding pictures', lane: picturesLane };
const takeBackRequest = z.object({ number: id.optional(), all: z.boolean().optional() });

export const intakeCalls = {
  'pictures.add': projectCall(addRequest, (workspace, { paths, labelsFile, ...options }, engine) => {
    const chosen = paths.map((path) => engine.chosen(path));
    const table = labelsFile === undefined ? undefined : engine.chosen(labelsFile);
    return workspace.jobs.start(importJob, (control) =>
      addPaths(workspace, chosen, { ...options, labelsFile: table }, control),
    );
  }),
  'imports.list': projectCall(nothing, ({ project }) => listImports(project)),
  'imports.readAgain': projectCall(
    z.object({ number: id, choice: addOptions.omit({ labelsFile: true }) }),
    (workspace, { number, choice }) => {
      const record = findImport(workspace.project, number);
      if (!record || !canReadAgain(record))
        throw new UserError(`The files of import ${number} are no longer where they were. Add them again.`);
      return workspace.jobs.start(importJob, (control) =>
        addPaths(workspace, record.sources, withChoice(record.options!, choice), control),
      );
    },
  ),
  'imports.planTakeBack': projectCall(takeBackRequest, ({ project }, options) =>
    takeBackImport(project, { ...options, dryRun: true }),
  ),
  'pictures.samplesOfImport': projectCall(z.object({ number: id }), ({ project }, { number }) =>
    facesOfImport(project, number),
  ),
  'pictures.takeBack': projectCall(takeBackRequest, ({ project, jobs }, options) =>
    jobs.start({ kind: 'take-back', title: 'Taking back an import', lane: picturesLane }, () =>
      takeBackImport(project, options),
    ),
  ),
  'pictures.keypoints': projectCall(z.object({ id }), ({ project }, { id }) => keypointsOf(project, id)),
  'pictures.needingAttention': projectCall(nothing, ({ project }) => needingAttention(project)),
  'pictures.relink': projectCall(
    z.object({ paths: z.array(z.string()).min(1) }),
    (workspace, { paths }, engine) => {
      const chosen = paths.map((path) => engine.chosen(path));
      return workspace.jobs.start(
        { kind: 'relink', title: 'Finding originals', lane: picturesLane },
        (control) => relink(workspace, chosen, control),
      );
    },
  ),
};
