import { UserError } from '../base/errors.ts';
import type { Vectors } from '../project/embeddings.ts';
import { vectorSpace } from '../vectors/vector-space.ts';
import type { Place, Writing } from './format.ts';
import type { Sample } from './plan/plan.ts';

const pageLength = 500;

/** The samples' vectors in their order, a page at a time. */
export function* vectorPages({ samples, workspace }: Writing): Generator<Vectors> {
  const space = vectorSpace(workspace.project);
  for (let start = 0; start < samples.length; start += pageLength) {
    const page = samples.slice(start, start + pageLength);
    const vectors = space.read(page.map(({ face }) => face.id));
    const lacking = page.find(({ face }, row) => face.id !== vectors.ids[row]);
    if (lacking) throw new UserError(`Face ${lacking.face.id} in ${lacking.picture.source} has no vector.`);
    yield vectors;
  }
}

export function rowsOf(file: string, samples: Sample[]): (sample: Sample) => Place {
  const rows = new Map(samples.map((sample, row) => [sample, row]));
  return (sample) => ({ file, row: rows.get(sample) });
}
