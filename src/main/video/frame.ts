import { hash } from 'node:crypto';
import type { Planes } from './planes.ts';

/** Which frames to read. With neither, all of them. */
export interface Sampling {
  /** At most this many a second. */
  fps?: number;
  /** The first of each shot. It outranks `fps`. */
  scenes?: boolean;
}

/** In seconds. */
export interface Span {
  from: number;
  to: number;
}

export interface Reading extends Sampling {
  /** Only this part. */
  span?: Span;
  /** The frame is the subject, so a pan or a zoom makes a new one. */
  isWholeFrame?: boolean;
  /** A resumable look. Only what comes after it is read. */
  after?: Mark;
  onRemark?: (remark: string) => void;
}

/** Upright and at full size: a JPEG, or what the decoder gave. Most frames are never worth encoding. */
export type Image = Uint8Array | Planes;

export interface Timing {
  /** Seconds from the start. */
  time: number;
  /** Of the whole video: its length in seconds, or 0 if it does not say, and its frames a second. */
  duration: number;
  rate: number;
}

export interface Frame extends Timing {
  /** An upright JPEG at full size, ready for `openPicture`. */
  bytes: Uint8Array;
}

/** A moment at which faces are looked for. */
export interface Look extends Timing {
  /** Null where the picture is held: it shows nothing that the last image did not. */
  image: Image | null;
  /** The time of the last cut that has been met, or 0. */
  shotStart: number;
  /** Reading can be taken up again after this one, with the same outcome. */
  isResumable: boolean;
}

export const isJpeg = (image: Image): image is Uint8Array => image instanceof Uint8Array;

/** Knows a frame again. Its time alone would not do: some streams count differently after a seek. */
export interface Mark {
  time: number;
  digest: string;
}

export function markOf(time: number, image: Image): Mark {
  return { time, digest: hash('sha1', isJpeg(image) ? image : image.samples) };
}
