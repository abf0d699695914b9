import type { Project } from '../project/project.ts';

/** Deletes all that training made from faces: checkpoints, projections and projected vectors. Fits in a transaction. */
export function forgetTraining({ db }: Project): void {
  db.run('DELETE FROM checkpoints');
  db.run('DELETE FROM projections');
  db.run("DELETE FROM embeddings WHERE model LIKE 'taught:%'");
}
