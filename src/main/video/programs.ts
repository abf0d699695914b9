// Which FFmpeg programs there are to try.
import { accessSync, chmodSync, constants, copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix, win32 } from 'node:path';
import { UserError } from '../base/errors.ts';
import { packagePath, userPath } from '../base/locations.ts';

const nameOn = (platform: NodeJS.Platform): string => (platform === 'win32' ? 'ffmpeg.exe' : 'ffmpeg');

/** A current one, which a checkout fetches and the desktop app carries. The npm package is for every system, and cannot. */
export const fetchedFfmpeg = packagePath('ffmpeg', nameOn(process.platform));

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

export function howToInstall(platform: NodeJS.Platform): string {
  return `${waysToInstall[platform] ?? "install it with your system's package manager"}, or set FACESET_FFMPEG`;
}

/** The current folder is not searched, as Windows would: it may be the one that is being imported. */
export function installedFfmpeg(
  platform: NodeJS.Platform,
  path: string,
  isThere = existsSync,
): string | undefined {
  const { delimiter, isAbsolute, join } = platform === 'win32' ? win32 : posix;
  return [...path.split(delimiter), ...(platform === 'darwin' ? macFolders : [])]
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, nameOn(platform)))
    .find((program) => isThere(program));
}

/** It dates from 2018, but needs nothing besides npm. */
export function npmFfmpeg(): string | undefined {
  try {
    return runnable((createRequire(import.meta.url)('@ffmpeg-installer/ffmpeg') as { path: string }).path);
  } catch {
    return undefined;
  }
}

/** In the order to try them. `FACESET_FFMPEG` names the only one. */
export function ffmpegPrograms(): [string, ...string[]] {
  if (process.env.FACESET_FFMPEG) return [process.env.FACESET_FFMPEG];
  const [first, ...others] = [
    existsSync(fetchedFfmpeg) ? fetchedFfmpeg : undefined,
    npmFfmpeg(),
    installedFfmpeg(process.platform, process.env.PATH ?? ''),
  ].filter((program) => program !== undefined);
  if (first) return [first, ...others];
  throw new UserError(`video needs ffmpeg, which was not found; ${howToInstall(process.platform)}`);
}
