import type { FaceShape } from '../../shared/geometry.ts';
import type { ProjectSettings } from '../../shared/project.ts';
import { reasonOf } from '../base/errors.ts';
import { defineTask } from '../jobs/task.ts';
import { openOriginal, type Original } from '../media/read-original.ts';
import { loadDetector, loadEmbedder } from '../vision/models/registry.ts';
import type { OpenPicture } from '../vision/types.ts';
import { findFaces } from './find-faces.ts';

/** A picture that cannot be read fails alone. A model that cannot be loaded throws, and stops the job. */
export type Attempt<Value> = { value: Value } | { reason: string };

export async function withOriginal<Value>(
  original: Original,
  work: (picture: OpenPicture) => Promise<Value>,
): Promise<Attempt<Value>> {
  try {
    return { value: await work(await openOriginal(original)) };
  } catch (error) {
    return { reason: reasonOf(error) };
  }
}

export const detectInOriginal = defineTask(
  import.meta.url,
  'detectInOriginal',
  async ({ original, settings }: { original: Original; settings: ProjectSettings }) => {
    if (settings.detector) await loadDetector(settings.detector);
    return withOriginal(original, (picture) => findFaces(picture, settings));
  },
);

export const embedInOriginal = defineTask(
  import.meta.url,
  'embedInOriginal',
  async ({ original, faces, model }: { original: Original; faces: FaceShape[]; model: string }) => {
    const embedder = await loadEmbedder(model);
    return withOriginal(original, (picture) => embedder.embed(picture, faces));
  },
);
