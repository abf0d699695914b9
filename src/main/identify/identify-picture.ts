import type { Identification } from '../../shared/identify.ts';
import type { Workspace } from '../project/workspace.ts';
import { lookAt, type Extras } from './look.ts';
import { recognise } from './recogniser.ts';

export async function identifyPicture(
  { project, pool }: Workspace,
  bytes: Uint8Array,
  extras: Extras = {},
  settings = project.settings,
): Promise<Identification> {
  const { faces, ...size } = await pool.run(lookAt, { bytes, settings, ...extras }, { urgent: true });
  const verdicts = await recognise(
    project,
    faces.map(({ vector }) => vector),
  );
  return { ...size, faces: faces.map(({ vector, ...face }, at) => ({ ...face, ...verdicts[at]! })) };
}
