import { Hono } from 'hono';
import { clamp } from '../../shared/geometry.ts';
import type { Engine } from '../api/engine.ts';
import { faceThumbnail, picturePreview } from '../media/images.ts';

const largestPreviewSide = 8192;

function jpeg(bytes: Uint8Array): Response {
  // The address holds a key of the content. The short life keeps faces out of a browser's cache for long.
  const headers = { 'content-type': 'image/jpeg', 'cache-control': 'private, max-age=3600, immutable' };
  return new Response(bytes as Uint8Array<ArrayBuffer>, { headers });
}

export function mediaRoutes(engine: Engine): Hono {
  return new Hono()
    .get('/faces/:id{[0-9]+}', async ({ req }) =>
      jpeg(await faceThumbnail(engine.requireWorkspace(), Number(req.param('id')))),
    )
    .get('/pictures/:id{[0-9]+}', async ({ req }) => {
      const longSide = clamp(
        Math.round(Number(req.query('size'))) || largestPreviewSide,
        1,
        largestPreviewSide,
      );
      return jpeg(await picturePreview(engine.requireWorkspace(), Number(req.param('id')), longSide));
    });
}
