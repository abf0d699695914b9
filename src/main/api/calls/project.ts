import { z } from 'zod';
import { faceSorts } from '../../../shared/project.ts';
import { confirmAndSettle } from '../../curate/tidy/answers.ts';
import { deleteFaces, dismissPictures, drawFace, reshapeFace } from '../../project/faces/box-edits.ts';
import { labelFaces, rejectFaces, restoreFaces, unlabelFaces } from '../../project/faces/decisions.ts';
import { listFaceIdsGently } from '../../project/faces/list.ts';
import { facesInPicture, getFaces } from '../../project/faces/read.ts';
import { clearFailures, listFailures } from '../../project/failures.ts';
import { createLabel, deleteLabel, mergeLabels, renameLabel } from '../../project/label-edits.ts';
import { facelessPictureIds, getPicture, getPictures } from '../../project/pictures.ts';
import type { Workspace } from '../../project/workspace.ts';
import { noteOnScreen } from '../../words/describe.ts';
import { embedSoon, startCatchUp } from '../background-work.ts';
import { projectCall } from '../call.ts';
import { angle, box, detectorSettings, faceFilter, id, ids, nothing, target } from '../schemas.ts';

const byIds = z.object({ ids });
const name = z.string();

function thenEmbed<Result>(workspace: Workspace, result: Result): Result {
  embedSoon(workspace);
  return result;
}

export const projectCalls = {
  'project.setTarget': projectCall(z.object({ target }), ({ project }, { target }) =>
    project.configure({ target }),
  ),
  'project.configure': projectCall(
    z.object({ detector: z.string(), detectorSettings, embedder: z.string() }).partial(),
    (workspace, choices) => {
      workspace.project.configure(choices);
      return startCatchUp(workspace);
    },
  ),

  'faces.ids': projectCall(
    z.object({ filter: faceFilter.optional(), sort: z.enum(faceSorts).optional(), limit: id.optional() }),
    ({ project }, { filter, sort, limit }) => listFaceIdsGently(project, filter, sort, limit),
  ),
  'faces.get': projectCall(byIds, ({ project }, { ids }) => {
    noteOnScreen(project, ids);
    return getFaces(project, ids);
  }),
  'faces.label': projectCall(z.object({ ids, name }), ({ project }, { ids, name }) =>
    labelFaces(project, ids, name),
  ),
  'faces.unlabel': projectCall(byIds, ({ project }, { ids }) => unlabelFaces(project, ids)),
  'faces.confirm': projectCall(byIds, ({ project }, { ids }) => confirmAndSettle(project, ids)),
  'faces.reject': projectCall(byIds, ({ project }, { ids }) => rejectFaces(project, ids)),
  'faces.restore': projectCall(byIds, ({ project }, { ids }) => restoreFaces(project, ids)),
  'faces.delete': projectCall(byIds, ({ project }, { ids }) => deleteFaces(project, ids)),
  'faces.draw': projectCall(z.object({ pictureId: id, box, angle: angle.optional() }), (workspace, input) =>
    thenEmbed(workspace, drawFace(workspace.project, input.pictureId, input.box, input.angle)),
  ),
  'faces.reshape': projectCall(z.object({ id, box, angle: angle.optional() }), (workspace, input) =>
    thenEmbed(workspace, reshapeFace(workspace.project, input.id, input.box, input.angle)),
  ),

  'labels.create': projectCall(z.object({ name }), ({ project }, { name }) => createLabel(project, name)),
  'labels.rename': projectCall(z.object({ id, name }), ({ project }, { id, name }) =>
    renameLabel(project, id, name),
  ),
  'labels.merge': projectCall(z.object({ from: id, into: id }), ({ project }, { from, into }) =>
    mergeLabels(project, from, into),
  ),
  'labels.delete': projectCall(z.object({ id }), ({ project }, { id }) => deleteLabel(project, id)),

  'pictures.get': projectCall(byIds, ({ project }, { ids }) => getPictures(project, ids)),
  'pictures.withFaces': projectCall(z.object({ id }), ({ project }, { id }) => ({
    picture: getPicture(project, id),
    faces: facesInPicture(project, id),
  })),
  'pictures.faceless': projectCall(nothing, ({ project }) => facelessPictureIds(project)),
  'pictures.dismiss': projectCall(byIds, ({ project }, { ids }) => dismissPictures(project, ids)),

  'failures.list': projectCall(nothing, ({ project }) => listFailures(project)),
  'failures.clear': projectCall(nothing, ({ project }) => clearFailures(project)),

  'history.undo': projectCall(nothing, (workspace) => thenEmbed(workspace, workspace.project.history.undo())),
  'history.redo': projectCall(nothing, (workspace) => thenEmbed(workspace, workspace.project.history.redo())),
};
