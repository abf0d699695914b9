import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream, statSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { reasonOf, UserError } from '../../base/errors.ts';
import type { JobControl } from '../../jobs/control.ts';
import { isUrl } from './request.ts';

/** No ONNX file is larger: protocol buffers end there. */
const maxModelBytes = 2 ** 31;
const stalledAfterMs = 30_000;

interface Incoming {
  chunks: AsyncIterable<Uint8Array> | Uint8Array[];
  /** Where in the file they begin. */
  start: number;
  /** Of the whole file. Zero when unknown. */
  length: number;
}

async function fromFile(path: string): Promise<Incoming> {
  const stats = await stat(path);
  if (!stats.isFile())
    throw new UserError(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  return { chunks: createReadStream(path), start: 0, length: stats.size };
}

async function fromUrl(url: string, held: number, signal: AbortSignal): Promise<Incoming> {
  if (!/^https?:/i.test(url) || !URL.canParse(url)) throw new UserError('it is not an http or https address');
  const { EnvHttpProxyAgent, fetch } = await import('undici');
  const dispatcher = new EnvHttpProxyAgent({ headersTimeout: stalledAfterMs, bodyTimeout: stalledAfterMs });
  const response = await fetch(url, {
    dispatcher,
    signal,
    headers: {
      'user-agent': 'Faceset',
      'accept-encoding': 'identity',
      ...(held && { range: `bytes=${held}-` }),
    },
  });
  if (!response.ok || !response.body) {
    await response.body?.cancel();
    // There is nothing beyond what is held.
    if (held && response.status === 416) return { chunks: [], start: held, length: held };
    throw new UserError(`the server answered ${response.status} ${response.statusText}`.trim());
  }
  const start = response.status === 206 ? held : 0;
  const rest = Number(response.headers.get('content-length'));
  return { chunks: response.body, start, length: rest && start + rest };
}

/** Copies or downloads `source` to `file`, reporting megabytes. A download goes on from what `file` holds. Gives its SHA-256. */
export async function receive(source: string, file: string, { signal, report }: JobControl): Promise<string> {
  const detail = isUrl(source) ? 'Downloading, in MB' : 'Copying, in MB';
  async function* measured({ chunks, start, length }: Incoming): AsyncGenerator<Uint8Array> {
    let received = start;
    for await (const chunk of chunks) {
      received += chunk.length;
      if (Math.max(received, length) > maxModelBytes)
        throw new UserError('it is larger than the limit of 2 GB');
      report({ done: received / 2 ** 20, total: Math.ceil(length / 2 ** 20), detail });
      yield chunk;
    }
  }
  try {
    const held = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
    const incoming = await (isUrl(source) ? fromUrl(source, held, signal) : fromFile(source));
    const flags = incoming.start > 0 ? 'a' : 'w';
    await pipeline(measured(incoming), createWriteStream(file, { flags, flush: true }), { signal });
  } catch (error) {
    // fetch keeps the real reason in `cause`.
    if (error instanceof TypeError && error.cause)
      throw new UserError(`the download failed (${reasonOf(error.cause)})`);
    throw error;
  }
  const hash = createHash('sha256');
  await pipeline(createReadStream(file, { highWaterMark: 2 ** 20 }), hash, { signal });
  return hash.digest('hex');
}
