// The words model's vectors of faces and of sentences, and how well one fits the other.
import { setImmediate } from 'node:timers/promises';
import type { ProjectKind } from '../../shared/project.ts';
import { UserError } from '../base/errors.ts';
import { batchesOf } from '../base/lists.ts';
import { unitVector } from '../base/matrix.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { readSentences } from '../vision/describers/tasks.ts';
import { listDescribers, type DescriberInfo } from '../vision/models/registry.ts';

export function wordsModel(): DescriberInfo {
  const model = listDescribers().find(({ role }) => role === 'words');
  if (model) return model;
  throw new UserError('Finding by description needs a model. Add it with: faceset models add siglip');
}

/** Only its direction counts, so no scale is kept. */
export function inBytes(vector: Float32Array): Int8Array {
  const peak = Math.max(...vector.map(Math.abs));
  return Int8Array.from(vector, (value) => Math.round((value * 127) / peak));
}

export function fit(face: Int8Array, direction: Float32Array): number {
  let [along, squares] = [0, 0];
  for (let at = 0; at < face.length; at++) {
    along += face[at]! * direction[at]!;
    squares += face[at]! * face[at]!;
  }
  return along / Math.sqrt(squares);
}

/** Those of these faces that are described, a slice at a time, so that the engine goes on answering. */
export async function* describedAmong(
  { db }: Project,
  faceIds: number[],
): AsyncGenerator<{ id: number; vector: Int8Array }[]> {
  const model = wordsModel().id;
  for (const some of batchesOf(faceIds, 2000)) {
    // One blob crosses from SQLite several times faster than a row for each face.
    const slice = db.row<{ ids: string; bytes: Buffer | null }>(
      `SELECT json_group_array(face_id) AS ids, CAST(group_concat(vector, '') AS BLOB) AS bytes
       FROM json_each(?) AS wanted CROSS JOIN descriptions ON face_id = wanted.value AND model = ?`,
      ...[JSON.stringify(some), model],
    )!;
    if (!slice.bytes) continue;
    const { buffer, byteOffset, length } = slice.bytes;
    yield (JSON.parse(slice.ids) as number[]).map((id, at, ids) => ({
      id,
      vector: new Int8Array(buffer, byteOffset + (at * length) / ids.length, length / ids.length),
    }));
    await setImmediate();
  }
}

const subjects: Record<ProjectKind, string> = {
  anime: 'an anime character',
  human: 'a photo of a person',
  whole: 'a picture',
};
const sentencesKept = 1000;
const read = new Map<string, Float32Array>();

/**
 * For each phrase, the unit vector along which a face shows more of it and less of its opposite. Without an
 * opposite it is set against the bare subject, which takes out what all faces have in common.
 */
export async function directionsOf(
  { project, pool }: Workspace,
  phrases: { phrase: string; opposite?: string }[],
): Promise<Float32Array[]> {
  const subject = subjects[project.settings.kind];
  const pairs = phrases.map(({ phrase, opposite = '' }) =>
    [phrase, opposite].map((end) => `${subject} ${end}`),
  );
  const known = new Map(read);
  const sentences = [...new Set(pairs.flat())].filter((sentence) => !known.has(sentence));
  if (sentences.length > 0) {
    const vectors = await pool.run(readSentences, { file: wordsModel().file, sentences }, { urgent: true });
    if (read.size > sentencesKept) read.clear();
    sentences.forEach((sentence, at) => [read, known].forEach((map) => map.set(sentence, vectors[at]!)));
  }
  return pairs.map((pair) => {
    const [towards, away] = pair.map((sentence) => known.get(sentence)!);
    return unitVector(towards!.map((value, at) => value - away![at]!));
  });
}
