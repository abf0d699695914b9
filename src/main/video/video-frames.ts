import { EventEmitter, once } from 'node:events';
import { availableParallelism } from 'node:os';
import { UserError } from '../base/errors.ts';
import { inputArguments, startFfmpeg } from './ffmpeg.ts';
import type { Sampling, Timing } from './frame.ts';
import { sampleCount, type Planes } from './planes.ts';
import { probeVideo, type VideoFacts } from './probe.ts';

export interface DecodedFrame extends Timing {
  planes: Planes;
  /** From 0 to 1: by how much more it differs from the frame before than that did from its own. */
  jolt: number;
}

/** From this jolt a frame may begin a shot. It is passed on, and so is the next, in case the shot is one frame long. */
export const possibleCut = 0.03;

/** Each thread decodes one frame ahead, which keeps the cores busy while FFmpeg waits for us to take a frame. */
const spareThreads = 1;
const joltKey = 'lavfi.scene_score';

/**
 * Every frame is judged as a miniature, and only the chosen ones leave the decoder. No filter selects from one stream
 * by looking at another, so each chosen miniature becomes an unseen layer over the full frame of the same moment.
 */
function choosing(
  { fps, scenes }: Sampling,
  { stored: { width, height } }: VideoFacts,
  format: string,
): string {
  const tick = (time: string): string => `floor(${time}*${fps}+0.01)`;
  const reasons = [
    'isnan(prev_selected_t)',
    // The second frame has no earlier motion to discount, so any movement would be a jolt.
    `ld(0)+st(0,gt(scene,${possibleCut})*gt(n,1))`,
    // Full frames wait in memory for the next choice.
    'gte(n-prev_selected_n,16)',
    ...(scenes ? [] : [fps ? `not(eq(${tick('t')},${tick('prev_selected_t')}))` : '1']),
  ];
  const enlarge =
    width % 2 === 0 && height % 2 === 0
      ? `scale=2:2,format=${format},pad=${width}:${height}`
      : `scale=${width}:${height}:flags=neighbor,format=${format}`;
  return (
    `split[all][small];[small]scale=128:72:flags=neighbor,format=rgb24,select='${reasons.join('+')}',` +
    `${enlarge},setsar=1[chosen];[chosen][all]blend=all_opacity=0:shortest=1`
  );
}

/** About half of the frames are spare, and a sparse sampling does as well with their neighbours. */
function skipping({ fps = Infinity, scenes }: Sampling, { hasSpareFrames, rate }: VideoFacts): string[] {
  return hasSpareFrames && !scenes && fps * 5 <= rate ? ['-skip_frame', 'noref'] : [];
}

function filtersFor(sampling: Sampling, facts: VideoFacts, start: number): string {
  const { stored, shown, isDeep, isFullRange } = facts;
  const format = isDeep ? 'yuv420p10le' : 'yuv420p';
  const colours = `in_range=${isFullRange ? 'pc' : 'tv'}:out_range=tv${facts.isRgb ? ':out_color_matrix=bt709' : ''}`;
  return [
    `[0:V:0]setpts=PTS+round(${start - Math.min(0, facts.firstTime)}/TB)`,
    ...(Math.min(stored.width, stored.height) >= 16 ? ['bwdif=mode=send_frame:deint=interlaced'] : []),
    // This costs nothing unless the format is unusual, or the size changes on the way.
    `scale=${stored.width}:${stored.height}:${colours},format=${format},setsar=1`,
    choosing(sampling, facts, format),
    `settb=AVTB,metadata=mode=print:key=${joltKey}`,
    // The encoder refuses frames whose times are too close; the true ones have been logged by now.
    'setpts=N/TB',
    `scale=${shown.width}:${shown.height},format=${shown.codes ? format : 'yuv420p'}`,
  ].join(',');
}

/** What FFmpeg says on the side while it writes frames. Its threads can break into each other's lines. */
class VideoLog extends EventEmitter<{ line: [] }> {
  readonly frames: { time: number; jolt: number }[] = [];
  endsEarly = false;
  #time: number | undefined;

  read = (line: string): void => {
    const microseconds = /frame:\d+ +pts:(\S+) +pts_time:\S+$/.exec(line)?.[1];
    if (microseconds !== undefined) this.#time = Math.max(0, Number(microseconds) / 1e6 || 0);
    const jolt = /lavfi\.scene_score=(\S+)$/.exec(line)?.[1];
    if (jolt !== undefined && this.#time !== undefined) {
      this.frames.push({ time: this.#time, jolt: Number(jolt) });
      this.#time = undefined;
    }
    this.endsEarly ||= /^\[.*(partial file|ended prematurely|Read error)/.test(line);
    this.emit('line');
  };
}

/** V8 answers every 64 MB of dropped buffers with a full collection, so none is left for it to find. */
async function* inBlocks(
  stream: AsyncIterable<Buffer<ArrayBuffer>>,
  length: number,
  spares: ArrayBuffer[],
): AsyncGenerator<ArrayBuffer> {
  let block: Buffer<ArrayBuffer> | undefined;
  let filled = 0;
  for await (const chunk of stream) {
    for (let from = 0; from < chunk.length;) {
      block ??= spares.length > 0 ? Buffer.from(spares.pop()!) : Buffer.allocUnsafeSlow(length);
      const copied = chunk.copy(block, filled, from);
      from += copied;
      filled += copied;
      if (filled < length) break;
      yield block.buffer;
      [block, filled] = [undefined, 0];
    }
    if (chunk.length === chunk.buffer.byteLength) chunk.buffer.transfer(0);
  }
}

interface Decoding {
  facts?: VideoFacts;
  /** In whole seconds. */
  start?: number;
  /** The memory of frames that the caller has done with. */
  spares?: ArrayBuffer[];
}

/** All frames, or those that `sampling` asks for and some more to choose from. */
export async function* videoFrames(
  file: string,
  sampling: Sampling,
  signal: AbortSignal,
  { facts, start = 0, spares = [] }: Decoding = {},
): AsyncGenerator<DecodedFrame> {
  facts ??= await probeVideo(file, signal);
  const { program, shown, duration, rate, syncOption } = facts;
  const log = new VideoLog();
  // While a frame is with the caller, FFmpeg is silent because it waits for us.
  let isAwaited = true;
  const { child, ended } = startFfmpeg(
    [
      ...['-threads', String(Math.min(16, availableParallelism() + spareThreads))],
      ...[
        ...(start > 0 ? ['-ss', String(start)] : []),
        ...skipping(sampling, facts),
        ...inputArguments(file),
      ],
      ...['-filter_complex_threads', '1', '-filter_complex', filtersFor(sampling, facts, start)],
      ...['-an', '-sn', syncOption, 'passthrough', '-f', 'rawvideo', '-avioflags', 'direct', 'pipe:1'],
    ],
    { program, signal, onLine: log.read, isAwaited: () => isAwaited },
  );
  child.stderr.on('close', () => log.emit('line'));
  const Samples = shown.codes ? Uint16Array : Uint8Array;
  let count = 0;
  try {
    for await (const block of inBlocks(
      child.stdout,
      sampleCount(shown) * Samples.BYTES_PER_ELEMENT,
      spares,
    )) {
      signal.throwIfAborted();
      // The time was logged before the frame was written, but travels by another pipe.
      while (log.frames.length === 0 && !child.stderr.closed) await once(log, 'line');
      const logged = log.frames.shift();
      if (!logged) break;
      isAwaited = false;
      yield { ...logged, planes: { ...shown, samples: new Samples(block) }, duration, rate };
      isAwaited = true;
      count++;
    }
    const failure = await ended;
    signal.throwIfAborted();
    if (failure) throw failure;
    if (count === 0) throw new UserError('no frame of the video can be decoded');
    if (log.endsEarly) throw new UserError('the video ends early; it was read as far as it goes');
  } finally {
    child.kill('SIGKILL');
    child.stdout.destroy();
  }
}
