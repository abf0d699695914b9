import { storeEmbedding } from '../../src/main/project/embeddings.ts';
import type { Project } from '../../src/main/project/project.ts';
import { seedFace } from '../support/workspace.ts';
import { hazyLook } from './examples.ts';

export const people = ['Ada', 'Bo', 'Cy', 'Di', 'Ed', '=Flo, "F"'];

/** Faces with vectors and no files. Returns their ids, person by person. */
export function addPeople(
  project: Project,
  each: number,
  { look = hazyLook, model = project.settings.embedder } = {},
) {
  return project.store(() =>
    people.map((name, person) =>
      Array.from({ length: each }, () => {
        const id = seedFace(project, name);
        storeEmbedding(project, id, model, look(person + 1, id));
        return id;
      }),
    ),
  );
}

/** Makes every run of `length` pictures a sequence, and every two sequences a video. */
export function film({ db }: Project, length: number) {
  db.run(
    `UPDATE pictures SET sequence = 'seq_' || ((id - 1) / CAST(:length AS INT)), video = 'video_' || ((id - 1) / CAST(:length AS INT) / 2)`,
    { length },
  );
}
