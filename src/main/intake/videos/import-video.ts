import { hash } from 'node:crypto';
import { UserError } from '../../base/errors.ts';
import type { JobControl } from '../../jobs/control.ts';
import type { Workspace } from '../../project/workspace.ts';
import { compress, followFaces, framesOf } from '../../video/follow-faces.ts';
import { markOf, type Look } from '../../video/frame.ts';
import { FrameSender } from '../../video/sent-image.ts';
import { Tracker, type Track } from '../../video/tracker.ts';
import { vectorScale } from '../../vision/models/registry.ts';
import { importQueued } from '../import-queued.ts';
import { enqueue } from '../queue.ts';
import type { ImportResult } from '../result.ts';
import type { StepOf } from '../steps.ts';
import { isWorkedOn } from '../take-back.ts';
import { noteAccount, noteRemark } from './account.ts';
import { Bookmark } from './bookmark.ts';
import { framesOfVideo, noteReading, recognise, wasRead } from './known-video.ts';
import { markSeen, replaceEarlier } from './replace.ts';
import { pinsOf, storeFrame, storeTracks, type Pass } from './store-tracks.ts';

/** The place is saved after this many seconds of video, which take a few seconds to read. */
const bookmarkEvery = 30;
/** Reading waits when so many batches of tracks have yet to be stored. */
const mostUnstored = 4;

const digest = (...parts: unknown[]): string => hash('sha256', JSON.stringify(parts));

/** Feeds the video to the tracker from where an earlier run stopped, and stores each track as it ends. */
async function follow(
  workspace: Workspace,
  pass: Pass,
  step: StepOf<'video'>,
  signal: AbortSignal,
  watch: { onLook(look: Look, tracker: Tracker): void; onRemark(remark: string): void },
): Promise<void> {
  const { project, sender, video } = pass;
  const bookmark = new Bookmark(project, digest(pass.reading, step));
  const place = bookmark.read();
  const settings = { ...step.options, ...vectorScale(project.settings.embedder) };
  const tracker = new Tracker(settings, place?.tracker);
  if (!place) tracker.pin(pinsOf(project, framesOfVideo(project, video, isWorkedOn)));
  let [middle, markedAt] = [place?.middle, place?.mark.time ?? 0];
  const { label, deliberate, guessed } = step;

  // Tracks are stored in order while the decoder goes on.
  const storing: Promise<unknown>[] = [];
  const store = (tracks: Track[]): void => {
    const stored = Promise.resolve(storing.at(-1)).then(() =>
      // As in a photo, the video's label goes to its subject and not to those around.
      storeTracks(pass, tracks, ({ led, seen }) => ({
        label: led * 2 > seen ? label : null,
        deliberate,
        guessed,
      })),
    );
    // Its failure surfaces when it is waited for.
    stored.catch(() => undefined);
    storing.push(stored);
  };

  const reading = { ...step.options, after: place?.mark, onRemark: watch.onRemark };
  try {
    for await (const { look, ended } of followFaces(
      workspace,
      sender,
      video.file,
      tracker,
      reading,
      signal,
    )) {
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
      watch.onLook(look, tracker);
    }
  } finally {
    // A video that breaks off keeps the tracks up to there.
    if (!signal.aborted) store(tracker.finish());
    await storing.at(-1);
  }
  // One frame goes to "No face found", where a person can see that it was tried, and draw a box.
  if (middle) await storeFrame(pass, middle, { label, deliberate, guessed });
  bookmark.remove();
}

/** Follows the faces through a video or an animation. This reading takes the place of an earlier one. */
export async function importVideo(
  workspace: Workspace,
  step: StepOf<'video'>,
  { signal, report }: JobControl,
  tally: ImportResult,
): Promise<void> {
  const { project, pool } = workspace;
  const video = recognise(project, step);
  const { detector, detectorSettings, embedder } = project.settings;
  const reading = digest(video.digest, step.options, detector, detectorSettings, embedder);
  const request = digest(reading, step.label, step.deliberate);
  if (wasRead(project, video, request)) {
    tally.duplicates += markSeen(project, video);
    return noteRemark(tally, step.source, 'it was read in this way before, and was passed over');
  }

  using sender = new FrameSender(pool);
  const pass: Pass = {
    ...{ project, sender, video, reading },
    // The number alone would join tracks of two videos with one name, or of two readings of one video.
    sequenceOf: (track) => `${video.source}#track-${track}-${reading.slice(0, 6)}`,
    add(items) {
      enqueue(project, items);
      return importQueued(workspace, { signal, report: () => undefined }, tally);
    },
  };
  let reached: { look: Look; tracker: Tracker } | undefined;
  const conclude = (until: number): void => {
    const replaced = replaceEarlier(project, video, reading, until);
    const frames = framesOfVideo(project, video).length;
    if (reached) noteAccount(tally, step, { ...reached.look, ...reached.tracker.state, ...replaced, frames });
  };
  noteReading(project, video, null);
  try {
    await follow(workspace, pass, step, signal, {
      onRemark: (remark) => noteRemark(tally, step.source, remark),
      onLook(look, tracker) {
        reached = { look, tracker };
        report({ done: Math.floor(look.time), total: Math.ceil(look.duration) });
      },
    });
  } catch (error) {
    if (error instanceof UserError && reached) conclude(reached.look.time);
    throw error;
  }
  conclude(Infinity);
  noteReading(project, video, request);
}
