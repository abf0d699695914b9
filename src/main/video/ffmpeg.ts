import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { accessSync, chmodSync, constants, copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix, resolve, win32 } from 'node:path';
import { createInterface } from 'node:readline';
import { keepFreedMemory } from '../base/allocator.ts';
import { reasonOf, UserError } from '../base/errors.ts';
import { userPath } from '../base/locations.ts';
import { maxWholeDecodePixels } from '../vision/limits.ts';

/** Containers that hold their own data. Playlists and lists of other files are not among them. */
const containers = 'mov,matroska,avi,flv,asf,ogg,mpeg,mpegts,mpegvideo';

function succeeds(work: () => void): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}

/** Installing without scripts leaves the program without its execute bit, and the package may be read-only. */
export function runnable(program: string): string {
  const canRun = (file: string): boolean => succeeds(() => accessSync(file, constants.X_OK));
  if (canRun(program) || succeeds(() => chmodSync(program, 0o755))) return program;
  const copy = userPath('bin', 'ffmpeg');
  if (canRun(copy)) return copy;
  mkdirSync(userPath('bin'), { recursive: true });
  copyFileSync(program, copy);
  chmodSync(copy, 0o755);
  return copy;
}

/** An app that is started from the Finder has neither Homebrew's nor MacPorts' folders on its PATH. */
const macFolders = ['/opt/homebrew/bin', '/usr/local/bin', '/opt/local/bin'];

const waysToInstall: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'run "brew install ffmpeg" in Terminal (Homebrew is at https://brew.sh)',
  win32: 'run "winget install ffmpeg" and start Faceset again',
};

/** The current folder is not searched, as Windows would: it may be the one that is being imported. */
export function installedFfmpeg(platform: NodeJS.Platform, path: string, isThere = existsSync): string {
  const { delimiter, isAbsolute, join } = platform === 'win32' ? win32 : posix;
  const found = [...path.split(delimiter), ...(platform === 'darwin' ? macFolders : [])]
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, platform === 'win32' ? 'ffmpeg.exe' : 'ffmpeg'))
    .find((program) => isThere(program));
  if (found) return found;
  const advice = waysToInstall[platform] ?? "install it with your system's package manager";
  throw new UserError(`video needs ffmpeg, which was not found; ${advice}, or set FACESET_FFMPEG`);
}

/** `FACESET_FFMPEG`, or else the packaged one, or else an installed one. */
export function ffmpegProgram(): string {
  if (process.env.FACESET_FFMPEG) return process.env.FACESET_FFMPEG;
  try {
    return runnable((createRequire(import.meta.url)('@ffmpeg-installer/ffmpeg') as { path: string }).path);
  } catch {
    return installedFfmpeg(process.platform, process.env.PATH ?? '');
  }
}

/** With its protocol spelled out, no file name can pass for an option or an address. */
export function localFile(file: string): string {
  return `file:${resolve(file)}`;
}

/** The arguments that open a video, and let nothing in it open anything else. */
export function inputArguments(file: string): string[] {
  const limits = ['-max_pixels', String(maxWholeDecodePixels)];
  return ['-protocol_whitelist', 'file', '-format_whitelist', containers, ...limits, '-i', localFile(file)];
}

function explain(log: string[]): string {
  const text = log.join('\n');
  if (/matches no streams|does not contain any stream/.test(text)) return 'it has no picture track';
  if (/Decoder .*not found|no decoder found/i.test(text))
    return 'this ffmpeg has no decoder for it; set FACESET_FFMPEG to a newer one';
  if (/No space left/.test(text)) return 'the disk is full';
  const detail = log.findLast((line) =>
    /error|invalid|not found|denied|no such|unable|could not/i.test(line),
  );
  return `the video is damaged or incomplete${detail ? ` (${detail.replace(/^.*(: |\] )/, '')})` : ''}`;
}

export interface Ffmpeg {
  child: ChildProcessWithoutNullStreams;
  /** Resolves when it has ended: to why it failed, or to null. */
  ended: Promise<UserError | null>;
}

export interface Watch {
  signal?: AbortSignal;
  onLine?: (line: string) => void;
  /** Whether it should be at work now. If it stays silent for long while this holds, it has hung. */
  isAwaited?: () => boolean;
}

const silenceLimitMs = 120_000;

export function startFfmpeg(args: string[], { signal, onLine, isAwaited }: Watch = {}): Ffmpeg {
  signal?.throwIfAborted();
  const program = ffmpegProgram();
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
