import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { reasonOf, UserError } from '../../base/errors.ts';
import type { JobControl } from '../../jobs/control.ts';
import { isUrl } from './request.ts';

/** No ONNX file is larger: protocol buffers end there. */
const maxModelBytes = 2 ** 31;
const stalledAfterMs = 30_000;

interface Incoming {
  chunks: AsyncIterable<Uint8Array>;
  /** Zero when unknown. */
  length: number;
}

async function fromFile(path: string): Promise<Incoming> {
  const stats = await stat(path);
  if (!stats.isFile())
    throw new UserError(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  return { chunks: createReadStream(path), length: stats.size };
}

async function fromUrl(url: string, signal: AbortSignal): Promise<Incoming> {
  if (!/^https?:/i.test(url) || !URL.canParse(url)) throw new UserError('it is not an http or https address');
  const { EnvHttpProxyAgent, fetch } = await import('undici');
  const dispatcher = new EnvHttpProxyAgent({ headersTimeout: stalledAfterMs, bodyTimeout: stalledAfterMs });
  const response = await fetch(url, {
    dispatcher,
    signal,
    headers: { 'user-agent': 'Faceset', 'accept-encoding': 'identity' },
  });
  if (!response.ok || !response.body) {
    await response.body?.cancel();
    throw new UserError(`the server answered ${response.status} ${response.statusText}`.trim());
  }
  return { chunks: response.body, length: Number(response.headers.get('content-length')) };
}

/** Copies or downloads `source` to `file`, reporting megabytes. Gives its SHA-256. */
export async function receive(source: string, file: string, { signal, report }: JobControl): Promise<string> {
  const hash = createHash('sha256');
  const detail = isUrl(source) ? 'Downloading, in MB' : 'Copying, in MB';
  async function* measured({ chunks, length }: Incoming): AsyncGenerator<Uint8Array> {
    let received = 0;
    for await (const chunk of chunks) {
      received += chunk.length;
      if (Math.max(received, length) > maxModelBytes)
        throw new UserError('it is larger than the limit of 2 GB');
      hash.update(chunk);
      report({ done: received / 2 ** 20, total: Math.ceil(length / 2 ** 20), detail });
      yield chunk;
    }
  }
  try {
    const incoming = await (isUrl(source) ? fromUrl(source, signal) : fromFile(source));
    await pipeline(measured(incoming), createWriteStream(file, { flush: true }), { signal });
  } catch (error) {
    // fetch keeps the real reason in `cause`.
    if (error instanceof TypeError && error.cause)
      throw new UserError(`the download failed (${reasonOf(error.cause)})`);
    throw error;
  }
  return hash.digest('hex');
}
