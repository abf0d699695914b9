import { hash } from 'node:crypto';
import { fileNameOf } from '../../../shared/text.ts';
import { writeWhole } from '../../base/files.ts';
import type { JobControl } from '../../jobs/control.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { vectorScale } from '../../vision/models/registry.ts';
import { importQueued } from '../import-queued.ts';
import { workPath } from '../incoming.ts';
import type { ImportItem } from '../item.ts';
import { enqueue } from '../queue.ts';
import type { ImportResult } from '../result.ts';
import type { StepOf } from '../steps.ts';
import { Bookmark } from './bookmark.ts';
import { compress, followFaces, framesOf } from '../../video/follow-faces.ts';
import { markOf } from '../../video/frame.ts';
import { FrameSender } from '../../video/sent-image.ts';
import { Tracker, type Track } from '../../video/tracker.ts';

/** The place is saved after this many seconds of video, which take a few seconds to read. */
const bookmarkEvery = 30;
/** Reading waits when so many batches of tracks have yet to be stored. */
const mostUnstored = 4;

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
  { bytes, time }: { bytes: Uint8Array; time: number },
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

async function queueTrack(
  project: Project,
  sender: FrameSender,
  step: StepOf<'video'>,
  track: Track,
  model: string,
): Promise<void> {
  const moments = await Promise.all(
    track.best.map(async ({ frame, face }) => ({
      face,
      time: frame.time,
      jpeg: await compress(sender, frame),
    })),
  );
  // The number alone would join tracks of two videos with one name, or of two samplings of one video.
  const sequence = `${step.source}#track-${track.number}-${hash('sha256', moments[0]!.jpeg).slice(0, 6)}`;
  // As in a photo, the video's label goes to its subject and not to those around.
  const label = track.led * 2 > track.seen ? step.label : null;
  const items: ImportItem[] = [];
  for (const { face, time, jpeg } of moments.toSorted((a, b) => a.time - b.time)) {
    const bytes = withComment(jpeg, `Faceset track ${track.number}`);
    const item = frameItem(project, step, { time, bytes });
    const faces = [{ box: face.box, landmarks: face.landmarks, score: face.score, label: null }];
    items.push({
      ...item,
      label,
      guessed: step.guessed,
      provenance: { ...item.provenance, sequence },
      given: { origin: 'detector', faces, embedded: { model, vectors: [[...face.vector]] } },
    });
  }
  enqueue(project, items);
}

/** Videos about which the same was guessed share a note. */
function noteRemark({ notes }: ImportResult, source: string, remark: string): void {
  const at = notes.findIndex((note) => note.includes(`: ${remark}.`));
  if (at < 0) notes.push(`${source}: ${remark}.`);
  else if (notes[at]!.endsWith(`${remark}.`)) notes[at] += ' The same goes for other videos.';
}

/** Follows the faces through a video or an animation, and imports each track's best frames as it ends. */
export async function importVideo(
  workspace: Workspace,
  step: StepOf<'video'>,
  { signal, report }: JobControl,
  tally: ImportResult,
): Promise<void> {
  const { project, pool } = workspace;
  const detail = `Following faces in ${fileNameOf(step.source)}`;
  using sender = new FrameSender(pool);
  const bookmark = new Bookmark(project, step);
  const place = bookmark.read();
  const { embedder } = project.settings;
  const tracker = new Tracker({ ...step.options, ...vectorScale(embedder) }, place?.tracker);
  let [middle, markedAt] = [place?.middle, place?.mark.time ?? 0];
  const importQuietly = (): Promise<unknown> =>
    importQueued(workspace, { signal, report: () => undefined }, tally);

  // Tracks are stored in order while the decoder goes on.
  const storing: Promise<unknown>[] = [];
  const store = (tracks: Track[]): void => {
    const stored = Promise.resolve(storing.at(-1)).then(async () => {
      for (const track of tracks) await queueTrack(project, sender, step, track, embedder);
      await importQuietly();
    });
    // Its failure surfaces when it is waited for.
    stored.catch(() => undefined);
    storing.push(stored);
  };

  const onRemark = (remark: string): void => noteRemark(tally, step.source, remark);
  const reading = { ...step.options, after: place?.mark, onRemark };
  try {
    for await (const { look, ended } of followFaces(workspace, sender, step.file, tracker, reading, signal)) {
      const { time, duration, image } = look;
      if (tracker.count > 0) middle = undefined;
      else if (image && (!middle || time <= duration / 2)) middle = { time, image };
      if (ended.length > 0) store(ended);
      if (storing.length > mostUnstored) await storing.shift();
      if (image && look.isResumable && time >= markedAt + bookmarkEvery) {
        const compressing = framesOf(tracker.state.open).map((frame) => compress(sender, frame));
        await Promise.all([storing.at(-1), ...compressing]);
        bookmark.write({ mark: markOf(time, image), tracker: tracker.state, middle });
        markedAt = time;
      }
      report({ done: Math.floor(time), total: Math.ceil(duration), detail });
    }
  } finally {
    // A video that breaks off keeps the tracks up to there.
    if (!signal.aborted) store(tracker.finish());
    await storing.at(-1);
  }
  if (middle) {
    // One frame goes to "No face found", where a person can see that it was tried, and draw a box.
    const frame = { time: middle.time, bytes: await compress(sender, middle) };
    enqueue(project, [{ ...frameItem(project, step, frame), label: step.label }]);
    await importQuietly();
  }
  bookmark.remove();
}
