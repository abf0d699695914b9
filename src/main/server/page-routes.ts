import { Hono } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import { readFile } from 'node:fs/promises';
import { packagePath } from '../base/locations.ts';

const contentSecurityPolicy = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' blob: data:",
  "media-src 'self' blob:",
  "connect-src 'self'",
  "worker-src 'self'",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

async function builtFile(name: string): Promise<Response> {
  const content = await readFile(packagePath('out/renderer', name)).catch(() => null);
  if (!content) {
    return new Response(name === 'index.html' ? 'The app is not built. Run: npm run build' : 'Not found', {
      status: 404,
    });
  }
  const type = getMimeType(name) ?? 'application/octet-stream';
  return new Response(content, {
    headers: { 'content-type': type, 'content-security-policy': contentSecurityPolicy },
  });
}

/** The app's own files. They hold nothing of the user's, so they need no token. */
export function pageRoutes(): Hono {
  return new Hono()
    .get('/', () => builtFile('index.html'))
    .get('/assets/:name', ({ req }) => {
      const name = req.param('name');
      return /^\w[\w.-]*$/.test(name)
        ? builtFile(`assets/${name}`)
        : new Response('Not found', { status: 404 });
    });
}
