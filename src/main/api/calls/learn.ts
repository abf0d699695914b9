import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { sequenceUnits } from '../../../shared/learn-scores.ts';
import { lossNames, negativeChoices, optimiserNames, teachLimits } from '../../../shared/learn.ts';
import { UserError } from '../../base/errors.ts';
import { exportsFolder } from '../../export/destination.ts';
import { chooseSource } from '../../learn/choose-source.ts';
import { teachStatus } from '../../learn/status.ts';
import type { Workspace } from '../../project/workspace.ts';
import { projectMissing } from '../../vectors/project-missing.ts';
import { dropProjection, restoreProjection } from '../../vectors/projections.ts';
import { embedderSpace } from '../../vectors/vector-space.ts';
import { projectCall } from '../call.ts';
import { id, nothing } from '../schemas.ts';

const within = (name: keyof typeof teachLimits) =>
  z.number().min(teachLimits[name][0]).max(teachLimits[name][1]);

const settings = z
  .object({
    loss: z.enum(lossNames),
    margin: within('margin'),
    negatives: z.enum(negativeChoices),
    recycle: z.boolean(),
    anchors: within('anchors').int(),
    refinements: within('refinements').int(),
    identities: within('identities').int(),
    facesEach: within('facesEach').int(),
    dimensions: within('dimensions').int(),
    optimiser: z.enum(optimiserNames),
    learningRate: within('learningRate'),
    epochs: within('epochs').int(),
    seed: within('seed').int(),
    strength: within('strength'),
  })
  .partial();

const vectors = z.string().optional();
const parent = z.string().default(exportsFolder);
const sequenceChoices = z.object({ vectors, by: z.enum(sequenceUnits).optional() });

/** The window never replaces a file. */
function unusedPath(folder: string, stem: string, extension = ''): string {
  let path = join(folder, stem + extension);
  for (let number = 2; existsSync(path); number++) path = join(folder, `${stem}-${number}${extension}`);
  return path;
}

function projectSoon(workspace: Workspace): void {
  workspace.jobs.start(
    { kind: 'project', title: 'Applying the projection', lane: 'teach', quiet: true },
    (control) => projectMissing(workspace, control),
  );
}

export const learnCalls = {
  'teach.status': projectCall(nothing, ({ project }) => teachStatus(project)),
  'teach.start': projectCall(
    z.object({ settings, search: z.boolean(), resume: z.boolean() }).partial(),
    (workspace, request) =>
      workspace.jobs.start({ kind: 'teach', title: 'Teaching' }, async (control) => {
        const { teach } = await import('../../learn/teach/teach.ts');
        return teach(workspace, request, control);
      }),
  ),
  'teach.drop': projectCall(nothing, ({ project }) => dropProjection(project)),
  'teach.restore': projectCall(z.object({ id }), (workspace, { id }) => {
    if (!restoreProjection(workspace.project, id))
      throw new UserError('That projection has been replaced since.');
    projectSoon(workspace);
  }),
  'teach.chooseSource': projectCall(z.object({ model: z.string() }), ({ project }, { model }) =>
    chooseSource(project, model),
  ),
  'teach.export': projectCall(
    z.object({ parent, last: z.boolean() }),
    async ({ project }, { parent, last }, engine) => {
      const { exportModel } = await import('../../learn/joined-model.ts');
      return exportModel(project, unusedPath(engine.chosen(parent), `${project.name}-taught`, '.onnx'), {
        last,
      });
    },
  ),

  'score.project': projectCall(z.object({ vectors }), (workspace, choices) =>
    workspace.jobs.start({ kind: 'score', title: 'Scoring', quiet: true }, async (control) => {
      const { scoreProject } = await import('../../learn/score/score-project.ts');
      return scoreProject(workspace, choices, control);
    }),
  ),
  'score.sequences': projectCall(sequenceChoices, (workspace, choices) =>
    workspace.jobs.start({ kind: 'score', title: 'Scoring sequences', quiet: true }, async (control) => {
      const { scoreSequences } = await import('../../learn/score/score-sequences.ts');
      return scoreSequences(workspace, choices, control);
    }),
  ),
  'score.saveRankings': projectCall(
    sequenceChoices.extend({ parent }),
    (workspace, { parent, ...choices }, engine) => {
      const folder = unusedPath(engine.chosen(parent), `${workspace.project.name}-top5`);
      return workspace.jobs.start({ kind: 'score', title: 'Saving the top-5 lists' }, async (control) => {
        const { scoreSequences, writeRankings } = await import('../../learn/score/score-sequences.ts');
        const score = await scoreSequences(workspace, choices, control);
        if (!score) throw new UserError('There are no sequences to rank.');
        writeRankings(folder, score);
        return folder;
      });
    },
  ),
  'score.pairs': projectCall(
    z.object({ folder: z.string(), taught: z.boolean() }),
    ({ project, pool, jobs }, input, engine) => {
      const folder = engine.chosen(input.folder);
      const place = input.taught ? embedderSpace(project).place : undefined;
      return jobs.start({ kind: 'score-pairs', title: 'Scoring pairs' }, async (control) => {
        const { scorePairs } = await import('../../learn/score/score-pairs.ts');
        return scorePairs(
          pool,
          { folder, pairsFile: join(folder, 'pairs.txt'), settings: project.settings, place },
          control,
        );
      });
    },
  ),
};
