import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { accessSync, chmodSync, constants, copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { codeOf, UserError } from '../../base/errors.ts';
import { userPath } from '../../base/locations.ts';
import { maxWholeDecodePixels } from '../../vision/limits.ts';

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

/** `FACESET_FFMPEG`, or else the packaged one, or else the one on the PATH. */
export function ffmpegProgram(): string {
  if (process.env.FACESET_FFMPEG) return process.env.FACESET_FFMPEG;
  try {
    return runnable((createRequire(import.meta.url)('@ffmpeg-installer/ffmpeg') as { path: string }).path);
  } catch {
    return 'ffmpeg';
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
  if (/Decoder .*not found|no decoder found/i.test(text)) return 'ffmpeg has no decoder for it';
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

export function startFfmpeg(args: string[], onLine: (line: string) => void = () => undefined): Ffmpeg {
  const child = spawn(ffmpegProgram(), ['-hide_banner', '-nostdin', ...args], { windowsHide: true });
  const log: string[] = [];
  createInterface({ input: child.stderr }).on('line', (line) => {
    if (log.push(line) > 20) log.shift();
    onLine(line);
  });
  // If it ends early, its exit says why.
  child.stdin.on('error', () => undefined);
  const ended = new Promise<UserError | null>((done) => {
    child.on('error', (error) => {
      const cause =
        codeOf(error) === 'ENOENT'
          ? 'was not found; install it, or set FACESET_FFMPEG'
          : `did not start (${error.message})`;
      done(new UserError(`video needs ffmpeg, which ${cause}`));
    });
    child.on('close', (code) => done(code === 0 ? null : new UserError(explain(log))));
  });
  return { child, ended };
}
