import { z } from 'zod';
import { flawsFor } from '../../../shared/flaws.ts';
import type { JobHandle } from '../../../shared/jobs.ts';
import { listDuplicates, rejectCopies } from '../../curate/links/list.ts';
import {
  facesInGroup,
  listGroups,
  mergeGroups,
  nameGroups,
  rejectGroups,
  splitGroup,
  splitOff,
} from '../../curate/groups/groups.ts';
import { regroup } from '../../curate/groups/regroup.ts';
import { checkLabels } from '../../curate/labels/check.ts';
import { keepLabelsApart, mergeLookAlikes } from '../../curate/labels/mend.ts';
import { commonLabel, suggestLabels } from '../../curate/labels/suggest.ts';
import { facesWithFlaw, measureFor } from '../../curate/quality/flawed.ts';
import { similarFaces } from '../../curate/similar.ts';
import { overview } from '../../curate/overview.ts';
import { listChanges, listQuestions } from '../../curate/tidy/lists.ts';
import { answerQuestions } from '../../curate/tidy/answers.ts';
import { tidy } from '../../curate/tidy/tidy.ts';
import { byLikeness } from '../../curate/typical.ts';
import { unwatched, type JobControl } from '../../jobs/control.ts';
import {
  acceptSuggestions,
  refuseSuggestions,
  relabelFaces,
  takeBack,
  vouchForFaces,
} from '../../project/faces/decisions.ts';
import { listFaceIds } from '../../project/faces/list.ts';
import type { Workspace } from '../../project/workspace.ts';
import { projectCall } from '../call.ts';
import { faceFilter, fraction, id, ids, nothing } from '../schemas.ts';

const someIds = z.object({ ids: ids.min(1) });
const answers = z.object({ answers: z.array(z.object({ id, labelId: id })) });
const labelPair = z.object({ fromId: id, intoId: id });

/** Their screens show the progress, so these jobs are quiet. */
function startJob<Result>(
  workspace: Workspace,
  [kind, title]: [string, string],
  work: (workspace: Workspace, control: JobControl) => Promise<Result>,
): JobHandle<Result> {
  return workspace.jobs.start({ kind, title, quiet: true }, (control) => work(workspace, control));
}

export const curateCalls = {
  'project.overview': projectCall(nothing, (workspace) =>
    startJob(workspace, ['overview', 'Looking over the labels'], overview),
  ),
  'faces.byLikeness': projectCall(z.object({ filter: faceFilter }), ({ project }, { filter }) =>
    byLikeness(project, listFaceIds(project, filter)),
  ),

  'tidy.run': projectCall(z.object({ dryRun: z.boolean().optional() }), (workspace, options) =>
    workspace.jobs.start({ kind: 'tidy', title: 'Tidying' }, (control) => tidy(workspace, options, control)),
  ),
  'tidy.changes': projectCall(nothing, ({ project }) => listChanges(project)),
  'tidy.takeBack': projectCall(someIds, ({ project }, { ids }) => takeBack(project, ids)),
  'tidy.questions': projectCall(z.object({ limit: id.optional() }), ({ project }, { limit }) =>
    listQuestions(project, limit),
  ),
  'tidy.answer': projectCall(
    z.object({ answers: z.array(z.object({ id, labelId: id, yes: z.boolean() })).min(1) }),
    (workspace, { answers }) =>
      workspace.jobs.start(
        { kind: 'answer', title: 'Settling faces', lane: 'tidy', quiet: true },
        (control) => answerQuestions(workspace.project, answers, control),
      ),
  ),

  'groups.find': projectCall(
    z.object({ strictness: fraction, includeSuggested: z.boolean() }),
    (workspace, settings) =>
      startJob(workspace, ['group', 'Grouping faces'], (_, control) => regroup(workspace, settings, control)),
  ),
  'groups.list': projectCall(nothing, ({ project }) => listGroups(project)),
  'groups.faces': projectCall(z.object({ id: id.nullable() }), ({ project }, { id }) =>
    facesInGroup(project, id),
  ),
  'groups.guess': projectCall(z.object({ id }), (workspace, { id }) =>
    commonLabel(workspace.project, facesInGroup(workspace.project, id), unwatched),
  ),
  'groups.name': projectCall(someIds.extend({ name: z.string() }), ({ project }, { ids, name }) =>
    nameGroups(project, ids, name),
  ),
  'groups.reject': projectCall(someIds, ({ project }, { ids }) => rejectGroups(project, ids)),
  'groups.merge': projectCall(z.object({ ids }), ({ project }, { ids }) => mergeGroups(project, ids)),
  'groups.split': projectCall(z.object({ id }), (workspace, { id }) => splitGroup(workspace, id)),
  'groups.splitOff': projectCall(someIds, ({ project }, { ids }) => splitOff(project, ids)),

  'suggestions.find': projectCall(nothing, (workspace) =>
    startJob(workspace, ['suggest', 'Suggesting labels'], ({ project }, control) =>
      suggestLabels(project, control),
    ),
  ),
  'suggestions.accept': projectCall(
    answers.extend({ together: z.boolean().optional() }),
    ({ project }, { answers, together }) => acceptSuggestions(project, answers, { together }),
  ),
  'suggestions.refuse': projectCall(answers, ({ project }, { answers }) =>
    refuseSuggestions(project, answers),
  ),
  'faces.similar': projectCall(someIds.extend({ limit: id }), ({ project }, { ids, limit }) =>
    similarFaces(project, ids, limit),
  ),

  'cleanUp.checkLabels': projectCall(nothing, (workspace) =>
    startJob(workspace, ['check-labels', 'Checking labels'], ({ project }, control) =>
      checkLabels(project, control),
    ),
  ),
  'cleanUp.relabel': projectCall(
    z.object({ faces: z.array(z.object({ id, betterLabelId: id.nullable() })) }),
    ({ project }, { faces }) => relabelFaces(project, faces),
  ),
  'cleanUp.vouch': projectCall(someIds, ({ project }, { ids }) => vouchForFaces(project, ids)),
  'cleanUp.mergeLabels': projectCall(z.object({ pairs: z.array(labelPair) }), ({ project }, { pairs }) =>
    mergeLookAlikes(project, pairs),
  ),
  'cleanUp.keepApart': projectCall(labelPair, ({ project }, pair) => keepLabelsApart(project, pair)),
  'cleanUp.findDuplicates': projectCall(nothing, (workspace) =>
    startJob(workspace, ['duplicates', 'Finding near-duplicates'], listDuplicates),
  ),
  'cleanUp.rejectCopies': projectCall(z.object({ sets: z.array(ids.min(2)) }), ({ project }, { sets }) =>
    rejectCopies(project, sets),
  ),
  'cleanUp.findFlaws': projectCall(nothing, (workspace) =>
    startJob(workspace, ['flaws', 'Measuring faces'], async ({ project }, control) => {
      const wanted = flawsFor(project.settings.kind);
      await measureFor(workspace, wanted, control);
      return wanted.map((flaw) => ({ flaw, faces: facesWithFlaw(project, flaw) }));
    }),
  ),
};
