import { Hono } from 'hono';
import { createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { PathNotChosen, type Engine } from '../api/engine.ts';
import { isInside } from '../base/files.ts';
import { uploadsPath } from '../intake/incoming.ts';

/**
 * A browser has no paths to give, so it sends the files: `PUT /BATCH?path=folder/name.jpg`. The answer is the
 * path of the top folder or file, which calls accept as they accept one from a dialog.
 */
export function uploadRoutes(engine: Engine): Hono {
  return new Hono().put('/:batch{[a-z0-9-]+}', async (context) => {
    const batch = uploadsPath(engine.requireWorkspace().project, context.req.param('batch'));
    const path = context.req.query('path') ?? '';
    const parts = path.split('/');
    const file = join(batch, ...parts);
    if (parts.some((part) => /^\.{0,2}$|\0/.test(part)) || !isInside(batch, file)) {
      throw new PathNotChosen(`"${path}" is not a plain relative path.`);
    }
    await mkdir(dirname(file), { recursive: true });
    await pipeline(context.req.raw.body ?? [], createWriteStream(file));
    return context.json({ path: join(batch, parts[0]!) });
  });
}
