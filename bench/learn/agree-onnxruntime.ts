import { stack, unitVector } from '../../src/main/base/matrix.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { exportModel } from '../../src/main/learn/joined-model.ts';
import { teach } from '../../src/main/learn/teach/teach.ts';
import { getFaces } from '../../src/main/project/faces/read.ts';
import { getPicture } from '../../src/main/project/pictures.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import { projectAll } from '../../src/main/vectors/projection.ts';
import { lastProjection, readProjection } from '../../src/main/vectors/projections.ts';
import { alignedRegion } from '../../src/main/vision/embedders/align.ts';
import { findModel } from '../../src/main/vision/models/registry.ts';
import { openSession, runSession } from '../../src/main/vision/onnx/session.ts';
import { readPicture } from '../../src/main/vision/read-picture.ts';
import { cropRegion } from '../../src/shared/crop.ts';
import { runPeer } from '../detect/data.ts';
import { largestGap } from './agree-torch.ts';

/** Trains, exports, and holds Python's vectors for some crops against those of the embedder and the projection apart. */
export async function agreeWithOnnxruntime(workspace: Workspace): Promise<void> {
  const { project } = workspace;
  await teach(workspace, { settings: { epochs: 3 } }, unwatched);
  const { file, embedder, input } = await exportModel(project, project.path('joined.onnx'));
  const { size: side, crop, margin = 0, lift = 0 } = input;
  const ids = project.db.values<number>('SELECT id FROM faces ORDER BY id LIMIT 12');
  const backbone = await openSession(findModel('embedder', embedder).file!);
  const crops: string[] = [];
  const untaught: Float32Array[] = [];
  for (const face of getFaces(project, ids)) {
    const picture = await readPicture(getPicture(project, face.pictureId).file);
    const region =
      crop === 'aligned'
        ? alignedRegion(face)
        : cropRegion(face, { margin, lift, level: false, square: true });
    const { data } = await picture.crop(
      region,
      { width: side, height: side },
      crop === 'aligned' ? 'black' : 'edge',
    );
    untaught.push(unitVector((await runSession(backbone, data, [1, side, side, 3]))().data));
    crops.push(Buffer.from(data).toString('base64'));
  }
  const projection = readProjection(project, lastProjection(project)!.id);
  const ours = await projectAll(projection, stack(untaught));
  const theirs = runPeer<number[][]>('onnxruntime_vectors.py', { file, side, crops });
  console.log(
    `Against Python's onnxruntime, ${embedder}: ${ids.length} vectors within ${largestGap(ours.data, theirs.flat())}`,
  );
}
