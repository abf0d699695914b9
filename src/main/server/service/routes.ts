import { Hono, type Context } from 'hono';
import type { ProjectSettings } from '../../../shared/project.ts';
import type { Engine } from '../../api/engine.ts';
import { detectorSettings } from '../../api/schemas.ts';
import { UserError } from '../../base/errors.ts';
import { identifyPicture } from '../../identify/identify-picture.ts';
import { detectInBytes, drawOnBytes, lookAt } from '../../identify/look.ts';
import { boundedQueue, limitedBody, requestsPerWorker } from './limits.ts';
import { openApi } from './openapi.ts';

const isOn = (context: Context, name: string): boolean =>
  /^(|1|true|png)$/.test(context.req.query(name) ?? 'off');

function withMinFace(settings: ProjectSettings, text: string | undefined): ProjectSettings {
  if (text === undefined) return settings;
  const { data, error } = detectorSettings.safeParse({ minFace: Number(text) });
  if (error) throw new UserError(`minFace: ${error.issues[0]?.message}`);
  return { ...settings, detectorSettings: { ...settings.detectorSettings, ...data } };
}

/** Picture bytes in, JSON out, with the open project's models and labels. Nothing is stored. */
export function serviceRoutes(engine: Engine): Hono {
  const queue = boundedQueue(engine.pool.size * requestsPerWorker);
  const subjectOf = async ({ req }: Context) => ({
    settings: withMinFace(engine.requireWorkspace().project.settings, req.query('minFace')),
    bytes: new Uint8Array(await req.arrayBuffer()),
  });

  return new Hono()
    .get('/openapi.json', (context) => context.json(openApi))
    .post('/detect', queue, limitedBody, async (context) => {
      const subject = await subjectOf(context);
      if (!isOn(context, 'draw'))
        return context.json(await engine.pool.run(detectInBytes, subject, { urgent: true }));
      const png = await engine.pool.run(drawOnBytes, subject, { urgent: true });
      return context.body(png as Uint8Array<ArrayBuffer>, 200, { 'content-type': 'image/png' });
    })
    .post('/embed', queue, limitedBody, async (context) => {
      const subject = await subjectOf(context);
      const { faces, ...size } = await engine.pool.run(lookAt, subject, { urgent: true });
      const embedded = faces.map(({ vector, ...face }) => ({ ...face, embedding: [...vector] }));
      return context.json({ ...size, model: subject.settings.embedder, faces: embedded });
    })
    .post('/identify', queue, limitedBody, async (context) => {
      const { bytes, settings } = await subjectOf(context);
      const extras = { eyes: isOn(context, 'eyes'), thumbnails: isOn(context, 'thumbnails') };
      return context.json(await identifyPicture(engine.requireWorkspace(), bytes, extras, settings));
    });
}
