import { readFileSync, statSync } from 'node:fs';
import { reasonOf, UserError } from '../../base/errors.ts';
import { unitVector } from '../../base/matrix.ts';
import { defineTask } from '../../jobs/task.ts';
import { Database } from '../../project/database.ts';
import type { Keypoint } from '../keypoints.ts';
import { writeRecords } from '../scratch.ts';
import type { StepOf } from '../steps.ts';
import type { Annotation } from '../readers/reader.ts';
import { readOrcam } from './orcam.ts';
import { Misses, PathIndex, type IndexedPicture } from '../readers/path-index.ts';
import { readLabelsFile, SideFiles } from '../readers/side-files.ts';

/** What a row of a table or a pickle says about a picture that the project has. */
export interface Matched extends Pick<Annotation, 'labels' | 'split'> {
  picture: IndexedPicture;
  keypoints?: Keypoint[];
  /** A unit vector of float32, in base 64. */
  signature?: string;
}

export interface MatchInput {
  step: StepOf<'pickle' | 'labels'>;
  databaseFile: string;
  matchesFile: string;
}

export type MatchOutcome = { reason: string } | { missed: number; missedReason: string };

const maxPickleBytes = 2 ** 31 - 1;

type Row = Omit<Matched, 'picture'> & Pick<Annotation, 'reference'>;

function* rowsOf(step: MatchInput['step'], index: PathIndex): Generator<Row> {
  if (step.kind === 'labels')
    return yield* readLabelsFile(new SideFiles(index, step).open(step, true)).annotations;
  if (statSync(step.file).size > maxPickleBytes) throw new UserError('it is larger than the limit of 2 GB');
  for (const { path, keypoints, signature } of readOrcam(readFileSync(step.file))) {
    const encoded = signature && Buffer.from(unitVector(signature).buffer).toString('base64');
    yield { reference: path, keypoints, signature: encoded };
  }
}

function indexPictures(databaseFile: string): PathIndex {
  const db = new Database(databaseFile, { readonly: true });
  try {
    return new PathIndex(
      db.each<IndexedPicture>(`
        SELECT min(id) AS id, source
        FROM (SELECT id, source FROM pictures UNION ALL SELECT picture_id, source FROM picture_sources) GROUP BY source`),
    );
  } finally {
    db.close();
  }
}

/** Reads a table of labels or a pickle, finds the picture of each row, and writes the matches to a file. */
export const matchRows = defineTask(
  import.meta.url,
  'matchRows',
  ({ step, databaseFile, matchesFile }: MatchInput) =>
    writeRecords(matchesFile, (write: (match: Matched) => void): MatchOutcome => {
      const index = indexPictures(databaseFile);
      const misses = new Misses();
      try {
        for (const { reference, ...row } of rowsOf(step, index)) {
          const picture =
            typeof reference === 'string'
              ? misses.settle(reference, index.find(reference, step.source))
              : reference;
          if (picture) write({ picture, ...row });
        }
        return { missed: misses.count, missedReason: misses.reason };
      } catch (error) {
        return { reason: reasonOf(error) };
      } finally {
        index.close();
      }
    }),
);
