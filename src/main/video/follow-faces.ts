import { UserError } from '../base/errors.ts';
import { inOrder } from '../jobs/in-order.ts';
import type { Workspace } from '../project/workspace.ts';
import { isJpeg, type Look } from './frame.ts';
import { readLooks, type Reading } from './read-frames.ts';
import type { FrameSender } from './sent-image.ts';
import { sightFaces } from './sight-faces.ts';
import type { KeptFrame, Track, Tracker } from './tracker.ts';

/** Beyond this, the frames that open tracks hold are encoded. */
const mostRawBytes = 300_000_000;
/** Most samples are held, so it takes more of them than there are workers to keep all busy. */
const spareSamples = 12;

/** Encodes the frame where it is, since several tracks may hold it. */
export async function compress(sender: FrameSender, frame: KeptFrame): Promise<Uint8Array> {
  return (frame.image = await sender.jpegOf(frame.image));
}

export function framesOf(tracks: Track[]): KeptFrame[] {
  return [...new Set(tracks.flatMap(({ best }) => best.map(({ frame }) => frame)))];
}

/** Feeds a video to the tracker. Yields after each moment, with the tracks that ended there. */
export async function* followFaces(
  { project, pool }: Workspace,
  sender: FrameSender,
  file: string,
  tracker: Tracker,
  reading: Reading,
  signal: AbortSignal,
): AsyncGenerator<{ look: Look; ended: Track[] }> {
  const { settings } = project;
  let failure: UserError | undefined;
  // What was read before a video breaks off is still used.
  async function* looks(): AsyncGenerator<Look> {
    try {
      yield* readLooks(pool, file, { ...reading, isWholeFrame: settings.detector === null }, signal);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      failure = error;
    }
  }
  const sighted = inOrder(looks(), pool.size * 2 + spareSamples, async (look) => ({
    look,
    seen:
      look.image &&
      (await sender.send(look.image, (image) => pool.runPatiently(sightFaces, { image, settings }))),
  }));
  for await (const { look, seen } of sighted) {
    signal.throwIfAborted();
    if (seen && 'reason' in seen) throw new UserError(`a frame cannot be read: ${seen.reason}`);
    const { time, image, shotStart } = look;
    yield { look, ended: seen && image ? tracker.see({ time, image }, seen, shotStart) : tracker.hold(time) };
    const kept = framesOf(tracker.state.open);
    const rawBytes = kept.reduce((sum, { image }) => sum + (isJpeg(image) ? 0 : image.samples.byteLength), 0);
    if (rawBytes > mostRawBytes) await Promise.all(kept.map((frame) => compress(sender, frame)));
  }
  if (failure) throw failure;
}
