import { hash } from 'node:crypto';
import { fileNameOf } from '../../../shared/text.ts';
import { UserError } from '../../base/errors.ts';
import { writeWhole } from '../../base/files.ts';
import type { JobControl } from '../../jobs/control.ts';
import { inOrder } from '../../jobs/in-order.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { vectorScale } from '../../vision/models/registry.ts';
import { importQueued } from '../import-queued.ts';
import { workPath } from '../incoming.ts';
import type { ImportItem } from '../item.ts';
import { enqueue } from '../queue.ts';
import type { ImportResult } from '../result.ts';
import type { StepOf } from '../steps.ts';
import { readFrames } from './read-frames.ts';
import { sightFaces } from './sight-faces.ts';
import { Tracker, type Moment, type Track } from './tracker.ts';

/**
 * Each track has its own copy of a frame, so that the frame's one face, its track and its export split agree.
 * A comment keeps the copies from being stored once as identical files.
 */
function withComment(jpeg: Uint8Array, comment: string): Buffer {
  // It follows the first segment, which readers expect to be the JFIF header.
  const at = 4 + jpeg[4]! * 256 + jpeg[5]!;
  const segment = Buffer.from([0xff, 0xfe, 0, comment.length + 2, ...Buffer.from(comment, 'latin1')]);
  return Buffer.concat([jpeg.subarray(0, at), segment, jpeg.subarray(at)]);
}

function frameItem(
  project: Project,
  { source }: StepOf<'video'>,
  { bytes, time }: Moment['frame'],
): ImportItem {
  const part = hash('sha256', bytes);
  const file = workPath(project, 'frames', part);
  writeWhole(file, bytes);
  return {
    source,
    part,
    file,
    label: null,
    provenance: { video: source, time: Math.round(time * 1000) / 1000 },
  };
}

async function queueTrack(project: Project, step: StepOf<'video'>, track: Track): Promise<void> {
  // The number alone would join tracks of two videos with one name, or of two samplings of one video.
  const sequence = `${step.source}#track-${track.number}-${hash('sha256', track.best[0]!.frame.bytes).slice(0, 6)}`;
  // As in a photo, the video's label goes to its subject and not to those around.
  const label = track.led * 2 > track.seen ? step.label : null;
  const items: ImportItem[] = [];
  for (const { frame, face } of track.best.toSorted((a, b) => a.frame.time - b.frame.time)) {
    const bytes = withComment(frame.bytes, `Faceset track ${track.number}`);
    const item = frameItem(project, step, { ...frame, bytes });
    const faces = [{ box: face.box, landmarks: face.landmarks, score: face.score, label: null }];
    items.push({
      ...item,
      label,
      provenance: { ...item.provenance, sequence },
      given: { origin: 'detector', faces },
    });
  }
  enqueue(project, items);
}

/** Follows the faces through a video or an animation, and imports each track's best frames as it ends. */
export async function importVideo(
  workspace: Workspace,
  step: StepOf<'video'>,
  { signal, report }: JobControl,
  tally: ImportResult,
): Promise<void> {
  const { project, pool } = workspace;
  const { settings } = project;
  const name = fileNameOf(step.source);
  const tracker = new Tracker({ ...step.options, ...vectorScale(settings.embedder) });
  const importQuietly = (): Promise<unknown> =>
    importQueued(workspace, { signal, report: () => undefined }, tally);
  const importTracks = async (tracks: Track[]): Promise<void> => {
    for (const track of tracks) await queueTrack(project, step, track);
    if (tracks.length > 0) await importQuietly();
  };
  const sighted = inOrder(
    readFrames(pool, step.file, step.options, signal),
    pool.size * 2,
    async (frame) => ({
      frame,
      seen: await pool.runPatiently(sightFaces, { bytes: frame.bytes, settings }),
    }),
  );

  let middle: Moment['frame'] | undefined;
  try {
    for await (const { frame, seen } of sighted) {
      signal.throwIfAborted();
      if ('reason' in seen) throw new UserError(`a frame cannot be read: ${seen.reason}`);
      if (!middle || frame.time <= frame.duration / 2) middle = frame;
      await importTracks(tracker.see(frame, seen));
      report({
        done: Math.floor(frame.time),
        total: Math.ceil(frame.duration),
        detail: `Following faces in ${name}`,
      });
    }
  } finally {
    // A video that breaks off keeps the tracks up to there.
    if (!signal.aborted) await importTracks(tracker.finish());
  }
  if (tracker.count > 0 || !middle) return;
  // One frame goes to "No face found", where a person can see that it was tried, and draw a box.
  enqueue(project, [{ ...frameItem(project, step, middle), label: step.label }]);
  await importQuietly();
}
