import { z } from 'zod';
import { fileNameOf } from '../../../shared/text.ts';
import { UserError } from '../../base/errors.ts';
import { addModel } from '../../vision/models/add.ts';
import { catalogue, catalogueRequest } from '../../vision/models/catalogue.ts';
import { usualSettings } from '../../vision/models/formats.ts';
import { listModels } from '../../vision/models/registry.ts';
import { removeModel } from '../../vision/models/remove.ts';
import { isUrl, modelRequest } from '../../vision/models/request.ts';
import { engineCall, projectCall } from '../call.ts';
import { nothing } from '../schemas.ts';

export const visionCalls = {
  'models.list': engineCall(nothing, () =>
    Promise.all(listModels().map(async (model) => ({ ...model, usualSettings: await usualSettings(model) }))),
  ),
  'models.add': projectCall(modelRequest, ({ jobs, pool }, request, engine) => {
    const source = isUrl(request.source) ? request.source : engine.chosen(request.source);
    return jobs.start({ kind: 'add-model', title: `Adding ${fileNameOf(source)}` }, (control) =>
      addModel({ ...request, source }, pool, control),
    );
  }),
  'models.catalogue': engineCall(nothing, catalogue),
  'models.addFromCatalogue': projectCall(z.object({ id: z.string() }), ({ jobs, pool }, { id }) => {
    const request = catalogueRequest(id);
    return jobs.start({ kind: 'add-model', title: `Adding ${request.title}` }, (control) =>
      addModel(request, pool, control),
    );
  }),
  'models.remove': engineCall(z.object({ id: z.string() }), ({ workspace }, { id }) => {
    const { detector, embedder } = workspace?.project.settings ?? {};
    if (id === detector || id === embedder)
      throw new UserError(`This project uses "${id}". Choose another model first.`);
    return removeModel(id);
  }),
};
