import { inBlocks, rowRange } from '../../base/matrix.ts';
import type { JobControl } from '../../jobs/control.ts';
import { inOrder } from '../../jobs/in-order.ts';
import { findNeighbours } from '../../neighbours/index.ts';
import { forEachPicture } from '../../process/for-each-picture.ts';
import { inList } from '../../project/database.ts';
import type { Workspace } from '../../project/workspace.ts';
import { comparePairs, takeFingerprint, type Pair } from './tasks.ts';

const candidatesEach = 12;
const picturesAtOnce = 100;
const leastOutlineSimilarity = 0.9;
export const leastLikeness = 0.9;

function fingerprintMissing(workspace: Workspace, control: JobControl): Promise<void> {
  const { project, pool } = workspace;
  return forEachPicture(
    workspace,
    {
      detail: 'Looking at pictures',
      pictureIds: project.db.values(
        'SELECT id FROM pictures WHERE id NOT IN (SELECT picture_id FROM fingerprints)',
      ),
      compute: (original) => pool.runPatiently(takeFingerprint, original),
      store({ id }, { fileSize, outline, miniature }) {
        project.db.run(
          'INSERT OR IGNORE INTO fingerprints (picture_id, file_size, outline, miniature) VALUES (?, ?, ?, ?)',
          id,
          fileSize,
          Buffer.from(outline.buffer, outline.byteOffset, outline.byteLength),
          miniature,
        );
      },
    },
    control,
  );
}

/** For each few of the new pictures, their pairs with others of a similar outline. */
async function candidatePairs({ project, pool }: Workspace, control: JobControl): Promise<Iterable<Pair[]>> {
  const total = project.db.count('SELECT count(*) FROM fingerprints');
  const ids = new Int32Array(total);
  let [bytes, count, fresh] = [new Uint8Array(0), 0, 0];
  for (const condition of ['NOT compared', 'compared']) {
    const rows = project.db.each<{ id: number; outline: Buffer }>(
      `SELECT picture_id AS id, outline FROM fingerprints WHERE ${condition} ORDER BY id`,
    );
    for (const { id, outline } of rows) {
      if (count === 0) bytes = new Uint8Array(total * outline.length);
      bytes.set(outline, count * outline.length);
      ids[count++] = id;
    }
    fresh ||= count;
  }
  const data = new Float32Array(bytes.buffer);
  const report: JobControl['report'] = (progress) =>
    control.report({ ...progress, detail: 'Sorting pictures' });
  const outlines = { data, dimensions: data.length / total };
  const { indices, similarities, k } = await findNeighbours(
    pool,
    outlines,
    candidatesEach,
    { ...control, report },
    fresh,
  );
  // In a set of portraits most outlines have their fill of candidates, too many to hold at once.
  return inBlocks(rowRange(0, fresh), picturesAtOnce).map((rows) => {
    const pairs: Pair[] = [];
    for (let at = rows[0]! * k; at < (rows.at(-1)! + 1) * k; at++) {
      const [row, other] = [Math.floor(at / k), indices[at]!];
      const isListedAlready = other < row && indices.subarray(other * k, (other + 1) * k).includes(row);
      if (similarities[at]! >= leastOutlineSimilarity && !isListedAlready)
        pairs.push([Math.min(ids[row]!, ids[other]!), Math.max(ids[row]!, ids[other]!)]);
    }
    return pairs;
  });
}

/** Brings the stored pairs of near-duplicates up to date. Only new pictures cost anything. */
export async function searchDuplicates(workspace: Workspace, control: JobControl): Promise<void> {
  const { project, pool } = workspace;
  const { db } = project;
  await fingerprintMissing(workspace, control);
  const fresh = db.values<number>('SELECT picture_id FROM fingerprints WHERE NOT compared');
  if (fresh.length === 0) return;

  const candidates = await candidatePairs(workspace, control);
  const compared = inOrder(candidates, pool.size * 2, async (pairs) => {
    const miniatures = db.rows<{ id: number; miniature: Buffer }>(
      `SELECT picture_id AS id, miniature FROM fingerprints WHERE picture_id IN ${inList}`,
      JSON.stringify(pairs.flat()),
    );
    return {
      pairs,
      likenesses:
        pairs.length === 0
          ? []
          : await pool.run(comparePairs, { pairs, miniatures }, { signal: control.signal }),
    };
  });
  let done = 0;
  for await (const { pairs, likenesses } of compared) {
    db.transaction(() => {
      for (const [index, [first, second]] of pairs.entries()) {
        if (likenesses[index]! < leastLikeness) continue;
        // Through the table, because a picture may have been removed meanwhile.
        db.run(
          `INSERT OR IGNORE INTO duplicate_pairs
           SELECT a.id, b.id, ? FROM pictures a, pictures b WHERE a.id = ? AND b.id = ?`,
          likenesses[index],
          first,
          second,
        );
      }
    });
    done = Math.min(fresh.length, done + picturesAtOnce);
    control.report({ done, total: fresh.length, detail: 'Comparing pictures' });
  }
  db.run(`UPDATE fingerprints SET compared = 1 WHERE picture_id IN ${inList}`, JSON.stringify(fresh));
}
