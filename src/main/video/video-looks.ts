import { setFlagsFromString } from 'node:v8';
import { UserError } from '../base/errors.ts';
import { chooserFor } from './choose-looks.ts';
import { markOf, type Look, type Mark, type Reading } from './frame.ts';
import type { Planes } from './planes.ts';
import { probeVideo } from './probe.ts';
import { Shots } from './shots.ts';
import { videoFrames, type DecodedFrame } from './video-frames.ts';

/** A broadcast stream is entered anywhere, and shows nothing until its next key frame. */
const runUpSeconds = 12;
const sameMoment = 0.001;

/** The frames from one that was read before. Where a seek does not meet that frame again, all are decoded. */
async function* framesFrom(
  { time, digest }: Mark,
  open: (start: number) => AsyncGenerator<DecodedFrame>,
): AsyncGenerator<DecodedFrame> {
  const start = Math.floor(time - runUpSeconds);
  let isMet = false;
  try {
    for await (const frame of start > 0 ? open(start) : []) {
      isMet ||= Math.abs(frame.time - time) < sameMoment && markOf(time, frame.planes).digest === digest;
      if (isMet) yield frame;
      else if (frame.time > time) break;
    }
  } catch (error) {
    if (isMet || !(error instanceof UserError)) throw error;
  }
  if (isMet) return;
  for await (const frame of open(0)) if ((isMet ||= frame.time > time - sameMoment)) yield frame;
}

export async function* videoLooks(file: string, reading: Reading, signal: AbortSignal): AsyncGenerator<Look> {
  const facts = await probeVideo(file, signal);
  for (const remark of facts.remarks) reading.onRemark?.(remark);
  const chooser = chooserFor(reading);
  const shots = new Shots();
  const { from = 0, to = Infinity } = reading.span ?? {};
  const start = Math.max(0, Math.floor(from - (facts.isStream ? runUpSeconds : 0)));
  let isKnown = reading.after !== undefined;
  const spares: ArrayBuffer[] = [];
  const open = (start: number) => videoFrames(file, reading, signal, { facts, start, spares });
  const unused = new Set<Planes>();
  // Frames count towards the heap's limit, and the usual one means a full collection after every third look.
  setFlagsFromString('--heap-growing-percent=300');
  try {
    for await (const frame of reading.after ? framesFrom(reading.after, open) : open(start)) {
      if (frame.time > to) break;
      const looks = frame.time < from ? [] : chooser.take(shots.place(frame));
      unused.add(frame.planes);
      for (const { image } of looks) unused.delete(image as Planes);
      for (const planes of unused.difference(new Set(chooser.waiting))) {
        unused.delete(planes);
        spares.push((planes.samples.buffer as ArrayBuffer).transfer());
      }
      if (!isKnown) yield* looks;
      isKnown = false;
    }
  } catch (error) {
    if (error instanceof UserError) yield* chooser.finish();
    throw error;
  } finally {
    setFlagsFromString('--heap-growing-percent=0');
  }
  yield* chooser.finish();
}
