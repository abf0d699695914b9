/** Which frames to read. With neither, all of them. */
export interface Sampling {
  /** At most this many a second. */
  fps?: number;
  /** The first of each shot. It outranks `fps`. */
  scenes?: boolean;
}

export interface Frame {
  /** Seconds from the start. */
  time: number;
  /** An upright JPEG at full size, ready for `openPicture`. */
  bytes: Uint8Array;
  /** Of the whole video: its length in seconds, or 0 if it does not say, and its frames a second. */
  duration: number;
  rate: number;
}
