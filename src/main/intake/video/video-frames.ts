import { EventEmitter, once } from 'node:events';
import { UserError } from '../../base/errors.ts';
import { inputArguments, startFfmpeg } from './ffmpeg.ts';
import type { Frame, Sampling } from './frame.ts';
import { splitJpegs } from './split-jpegs.ts';

const silenceLimitMs = 120_000;

function filtersFor({ fps, scenes }: Sampling): string {
  const tick = (time: string): string => `floor(${time}*${fps}+0.01)`;
  // The second frame's score has no earlier motion to discount, so any movement would pass for a cut.
  const isDue = scenes ? 'gt(scene,0.25)*gt(n,1)' : `gt(${tick('t')},${tick('prev_selected_t')})`;
  return [
    ...(scenes || fps ? [`select='isnan(prev_selected_t)+${isDue}'`] : []),
    'showinfo',
    // The encoder refuses frames whose times are too close; the true ones have been logged by now.
    'setpts=N/TB',
    // Square pixels, by way of RGB because video and JPEG weigh colours differently.
    "scale='if(gt(sar,0),round(iw*sar),iw)':ih",
    'format=rgb24',
    'format=yuvj420p',
  ].join(',');
}

/** What ffmpeg says on the side while it writes frames: their times, and the video's length and rate. */
class VideoLog extends EventEmitter<{ line: [] }> {
  readonly times: number[] = [];
  duration = 0;
  rate = 0;
  endsEarly = false;

  read(line: string): void {
    const time = /^\[Parsed_showinfo.* n: *\d+ .*pts_time:(\S+)/.exec(line)?.[1];
    if (time !== undefined) this.times.push(Math.max(0, Number(time) || 0));
    const length = /^ {2}Duration: (\d+):(\d+):([\d.]+)/.exec(line)?.slice(1);
    this.duration ||= length?.reduce((seconds, part) => seconds * 60 + Number(part), 0) ?? 0;
    this.rate ||= Number(
      /^ +Stream #0.*Video:.* ([\d.]+) (fps|tbr)/.exec(line.replace(/(?<= fps).*/, ''))?.[1] ?? 0,
    );
    this.endsEarly ||= /^\[.*(partial file|ended prematurely|Read error)/.test(line);
    this.emit('line');
  }
}

export async function* videoFrames(
  file: string,
  sampling: Sampling,
  signal: AbortSignal,
): AsyncGenerator<Frame> {
  const log = new VideoLog();
  const output = ['-vsync', 'passthrough', '-c:v', 'mjpeg', '-q:v', '2', '-f', 'mpjpeg', 'pipe:1'];
  const { child, ended } = startFfmpeg(
    [...inputArguments(file), '-map', '0:V:0', '-vf', filtersFor(sampling), ...output],
    (line) => log.read(line),
  );
  const stop = (): boolean => child.kill('SIGKILL');
  // While a frame is with the caller, ffmpeg is silent because it waits for us.
  let isAwaited = true;
  let hasHung = false;
  const watchdog = setTimeout(() => (hasHung = isAwaited && stop()), silenceLimitMs);
  log.on('line', () => watchdog.refresh());
  signal.addEventListener('abort', stop);
  let count = 0;
  try {
    for await (const bytes of splitJpegs(child.stdout)) {
      signal.throwIfAborted();
      // The time was logged before the frame was written, but travels by another pipe.
      while (log.times.length === 0 && !child.stderr.readableEnded)
        await Promise.race([once(log, 'line'), ended]);
      isAwaited = false;
      yield { bytes, time: log.times.shift() ?? 0, duration: log.duration, rate: log.rate || 25 };
      isAwaited = true;
      watchdog.refresh();
      count++;
    }
    const failure = await ended;
    signal.throwIfAborted();
    if (hasHung) throw new UserError(`ffmpeg hung on it, and was stopped after ${silenceLimitMs / 1000} s`);
    if (failure) throw failure;
    if (count === 0) throw new UserError('no frame of the video can be decoded');
    if (log.endsEarly) throw new UserError('the video ends early; it was read as far as it goes');
  } finally {
    clearTimeout(watchdog);
    signal.removeEventListener('abort', stop);
    stop();
  }
}
