import type { JobControl } from '../jobs/control.ts';
import { inBatches, inOrder } from '../jobs/in-order.ts';
import { WorkerLost } from '../jobs/pool.ts';
import { forgetFailure, recordFailure } from '../project/failures.ts';
import { getPictures, type StoredPicture } from '../project/pictures.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Attempt } from './tasks.ts';

export interface PicturePass<Value> {
  detail: string;
  pictureIds: number[];
  /** Runs on the pool. */
  compute(picture: StoredPicture): Promise<Attempt<Value>>;
  /** Runs in a transaction, in the order of `pictureIds`. */
  store(picture: StoredPicture, value: Value): void;
}

/** Goes over stored pictures on all cores. One that cannot be read is listed under Failed, and the rest go on. */
export async function forEachPicture<Value>(
  { project, pool }: Workspace,
  pass: PicturePass<Value>,
  control: JobControl,
): Promise<void> {
  const { detail, pictureIds } = pass;
  if (pictureIds.length === 0) return;
  const attempts = inOrder(pictureIds, pool.size * 4, async (id) => {
    control.signal.throwIfAborted();
    const [picture] = getPictures(project, [id]);
    if (!picture) return null;
    const attempt = await pass.compute(picture).catch((error: unknown) => {
      if (error instanceof WorkerLost) return { reason: error.message };
      throw error;
    });
    return { picture, attempt };
  });

  let done = 0;
  control.report({ done, total: pictureIds.length, detail });
  for await (const batch of inBatches(attempts)) {
    project.store(() => {
      for (const { picture, attempt } of batch.filter((result) => result !== null)) {
        if ('reason' in attempt) {
          recordFailure(project, { source: picture.source, reason: attempt.reason });
        } else if (getPictures(project, [picture.id]).length > 0) {
          forgetFailure(project, picture.source);
          pass.store(picture, attempt.value);
        }
      }
    });
    control.report({ done: (done += batch.length), total: pictureIds.length, detail });
  }
}
