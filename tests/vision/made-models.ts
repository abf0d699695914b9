// Tiny models whose answers are known, and a server to download them from.
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { constant, elementTypes, node, value, writeGraph } from '../../src/main/vision/onnx/graph.ts';

/** A 64 x 64 YOLOv8-style detector that always gives these rows of centre x, centre y, width, height and scores. */
export function yoloModel(rows: number[][]) {
  const [fields, count] = [rows[0]!.length, 84];
  const answer = Float32Array.from(
    { length: fields * count },
    (_, at) => rows[at % count]?.[Math.floor(at / count)] ?? 0,
  );
  return writeGraph({
    input: [value('images', 'float32', [1, 3, 64, 64])],
    initializer: [constant('answer', answer, [1, fields, count])],
    node: [node('Identity', ['answer'], 'output0')],
    output: [value('output0', 'float32', [1, fields, count])],
  });
}

/** An embedder whose vector is the mean of each input channel. With `bytes` it has the form of Faceset's own. */
export function meanColourModel(side: number | string, { bytes = false } = {}) {
  return writeGraph({
    input: [
      bytes ? value('image', 'uint8', ['n', side, side, 3]) : value('image', 'float32', [1, 3, side, side]),
    ],
    node: [
      node('Cast', ['image'], 'floats', { to: elementTypes.float32 }),
      node('ReduceMean', ['floats'], 'embedding', { axes: bytes ? [1, 2] : [2, 3], keepdims: 0 }),
    ],
    output: [value('embedding', 'float32', ['n', 3])],
  });
}

export async function serveFiles(files: Record<string, Uint8Array | string | RequestListener>) {
  const server = createServer((request, response) => {
    const file = files[request.url ?? ''];
    if (typeof file === 'function') file(request, response);
    else response.writeHead(file ? 200 : 404, { 'content-length': file?.length ?? 0 }).end(file);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async [Symbol.asyncDispose]() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
