import { z } from 'zod';
import { coverageOf, countTags, decideTags, hasTags, ownTags } from '../../project/tags.ts';
import { describeIfBehind, isStopped, resumeDescribing } from '../../words/background.ts';
import { describersFor } from '../../words/describe.ts';
import { findFaces, withTags } from '../../words/find.ts';
import { updateTags } from '../../words/tagging.ts';
import { addOwnTag, removeOwnTag } from '../../words/vocabulary.ts';
import { projectCall } from '../call.ts';
import { id, ids, nothing } from '../schemas.ts';

const text = z.string().max(1000);
const tags = z.array(text).max(100);

export const wordsCalls = {
  'words.status': projectCall(nothing, ({ project }) => ({
    roles: describersFor(project).map(({ role }) => role),
    isStopped: isStopped(project),
    hasTags: hasTags(project),
    ownTags: ownTags(project),
  })),
  'words.resume': projectCall(nothing, resumeDescribing),
  /** Those of the faces that have all the tags and score at least `from` for the words, the best first. */
  'words.narrow': projectCall(
    z.object({ ids, words: text, tags, from: z.number() }),
    async (workspace, { ids, words, tags, from }) => {
      const tagged = withTags(workspace.project, ids, tags);
      if (!words) return tagged;
      return (await findFaces(workspace, words, tagged)).flatMap(({ id, score }) =>
        score >= from ? id : [],
      );
    },
  ),
  'tags.count': projectCall(z.object({ ids }), ({ project }, { ids }) => countTags(project, ids)),
  'tags.coverage': projectCall(z.object({ labelId: id }), ({ project }, { labelId }) =>
    coverageOf(project, labelId),
  ),
  'tags.decide': projectCall(z.object({ ids, tags, present: z.boolean() }), ({ project }, input) =>
    decideTags(project, input.ids, input.tags, input.present),
  ),
  /** A face gets the tag if it fits as well as the worst of the examples. */
  'tags.lookFor': projectCall(
    z.object({ tag: text, examples: ids }),
    async (workspace, { tag, examples }) => {
      const worst = (await findFaces(workspace, tag, examples)).at(-1);
      const own = addOwnTag(workspace.project, { tag, threshold: worst?.score });
      await updateTags(workspace);
      return own;
    },
  ),
  'tags.stopLookingFor': projectCall(z.object({ tag: text }), (workspace, { tag }) => {
    removeOwnTag(workspace.project, tag);
    describeIfBehind(workspace);
  }),
};
