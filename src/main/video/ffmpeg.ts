import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { keepFreedMemory } from '../base/allocator.ts';
import { reasonOf, UserError } from '../base/errors.ts';
import { maxWholeDecodePixels } from '../vision/limits.ts';
import { ffmpegPrograms, howToInstall } from './programs.ts';

/** Containers that hold their own data. Playlists and lists of other files are not among them. */
const containers = 'mov,matroska,avi,flv,asf,ogg,mpeg,mpegts,mpegvideo,mxf,rm,ivf,yuv4mpegpipe,apv';

/** With its protocol spelled out, no file name can pass for an option or an address. */
export function localFile(file: string): string {
  return `file:${resolve(file)}`;
}

/** The arguments that open a video, and let nothing in it open anything else. */
export function inputArguments(file: string): string[] {
  const limits = ['-max_pixels', String(maxWholeDecodePixels)];
  return ['-protocol_whitelist', 'file', '-format_whitelist', containers, ...limits, '-i', localFile(file)];
}

/** FFmpeg says "invalid data" of a format that it does not know too, so only plain evidence is called damage. */
function explain(log: string[]): string {
  const text = log.join('\n');
  const remedy = `a newer ffmpeg may help: ${howToInstall(process.platform)}`;
  if (/No space left/.test(text)) return 'the disk is full';
  if (/Decoder .*not found|no decoder found|not implemented|unknown codec|unsupported codec/i.test(text))
    return `ffmpeg has no decoder for it; ${remedy}`;
  if (/matches no streams|does not contain any stream/.test(text)) return 'it has no picture track';
  const damage = /moov atom not found|partial file|ended prematurely|End of file|error reading header/.exec(
    text,
  );
  if (damage) return `the video is damaged or incomplete (${damage[0]})`;
  const detail = log.findLast((line) =>
    /error|invalid|not found|denied|no such|unable|could not/i.test(line),
  );
  return `ffmpeg could not read it${detail ? ` (${detail.replace(/^.*(: |\] )/, '')})` : ''}; if it plays elsewhere, ${remedy}`;
}

export interface Ffmpeg {
  child: ChildProcessWithoutNullStreams;
  /** Resolves when it has ended: to why it failed, or to null. */
  ended: Promise<UserError | null>;
}

export interface Watch {
  /** Without it, the first that there is. */
  program?: string;
  signal?: AbortSignal;
  onLine?: (line: string) => void;
  /** Whether it should be at work now. If it stays silent for long while this holds, it has hung. */
  isAwaited?: () => boolean;
}

const silenceLimitMs = 120_000;

export function startFfmpeg(args: string[], watch: Watch = {}): Ffmpeg {
  const { program = ffmpegPrograms()[0], signal, onLine, isAwaited } = watch;
  signal?.throwIfAborted();
  const child = spawn(program, ['-nostats', '-nostdin', ...args], {
    windowsHide: true,
    env: { ...process.env, ...keepFreedMemory },
  });
  const stop = (): boolean => child.kill('SIGKILL');
  signal?.addEventListener('abort', stop);
  const log: string[] = [];
  let hasHung = false;
  const watchdog = setInterval(() => (hasHung ||= !!isAwaited?.() && stop()), silenceLimitMs).unref();
  createInterface({ input: child.stderr }).on('line', (line) => {
    watchdog.refresh();
    // What is indented describes the build and the file.
    if (!line.startsWith(' ') && log.push(line) > 20) log.shift();
    onLine?.(line);
  });
  // If it ends early, its exit says why.
  child.stdin.on('error', () => undefined);
  const ended = new Promise<string | null>((done) => {
    child.on('error', (error) =>
      done(`video needs ffmpeg, but ${program} did not start: ${reasonOf(error)}`),
    );
    child.on('close', (code) => done(code === 0 ? null : explain(log)));
  }).then((reason) => {
    clearInterval(watchdog);
    signal?.removeEventListener('abort', stop);
    if (hasHung) return new UserError(`ffmpeg hung on it, and was stopped after ${silenceLimitMs / 1000} s`);
    return reason === null ? null : new UserError(reason);
  });
  return { child, ended };
}
