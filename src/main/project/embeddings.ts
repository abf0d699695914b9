import type { Project } from './project.ts';

/** Row `i` of `data` is the unit vector of face `ids[i]`. */
export interface Vectors {
  ids: number[];
  dimensions: number;
  data: Float32Array;
}

export function storeEmbedding({ db }: Project, faceId: number, model: string, vector: Float32Array): void {
  const bytes = Buffer.from(vector.buffer, vector.byteOffset, vector.byteLength);
  db.run('INSERT OR REPLACE INTO embeddings (face_id, model, vector) VALUES (?, ?, ?)', faceId, model, bytes);
}

/** One model's stored vectors, in the order asked for. Faces that have none yet are left out. */
export function readEmbeddings({ db }: Project, model: string, faceIds: number[]): Vectors {
  const ids: number[] = [];
  let bytes = new Uint8Array(0);
  let rowBytes = 0;
  const rows = db.each<{ id: number; vector: Buffer }>(
    `SELECT face_id AS id, vector FROM json_each(?) AS wanted
     CROSS JOIN embeddings ON face_id = wanted.value AND model = ?`,
    JSON.stringify(faceIds),
    model,
  );
  for (const { id, vector } of rows) {
    if (rowBytes === 0) bytes = new Uint8Array(faceIds.length * (rowBytes = vector.length));
    bytes.set(vector, ids.length * rowBytes);
    ids.push(id);
  }
  const dimensions = rowBytes / Float32Array.BYTES_PER_ELEMENT;
  return { ids, dimensions, data: new Float32Array(bytes.buffer, 0, ids.length * dimensions) };
}
