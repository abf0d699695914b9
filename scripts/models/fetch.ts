// Gets pinned files. Whatever route one takes, it is used only if its SHA-256 is the pinned one.
import { exec, execFile } from 'node:child_process';
import { hash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import tar from 'tar-stream';
import yauzl from 'yauzl';
import { unwatched } from '../../src/main/jobs/control.ts';
import { receive } from '../../src/main/vision/models/receive.ts';

/** Reads a file of a package by its path. */
export type Archive = (path: string) => Buffer;

/** Leaves one file in the empty folder that it is given. */
type Download = (folder: string) => Promise<unknown>;

export function checked(name: string, content: Buffer, sha256: string): Buffer {
  const actual = hash('sha256', content);
  if (actual !== sha256) throw new Error(`${name} has the SHA-256 ${actual}, not the pinned ${sha256}`);
  return content;
}

/** A file of that name in the user's own folder spares the download. */
async function pinnedFile(name: string, sha256: string, download: Download): Promise<Buffer> {
  const own = process.env.FACESET_MODEL_FILES && join(process.env.FACESET_MODEL_FILES, name);
  if (own && existsSync(own)) return checked(own, await readFile(own), sha256);
  const folder = await mkdtemp(join(tmpdir(), 'faceset-models-'));
  try {
    await download(folder);
    const [file = name] = await readdir(folder);
    return checked(name, await readFile(join(folder, file)), sha256);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function archiveOf(name: string, files: Map<string, Buffer>): Archive {
  return (path) => {
    const file = files.get(path);
    if (!file) throw new Error(`${name} has no file ${path}`);
    return file;
  };
}

export function fromAddress(url: string, sha256: string): Promise<Buffer> {
  return pinnedFile(posix.basename(url), sha256, (folder) => {
    if (process.env.FACESET_REGISTRIES_ONLY) throw new Error('only package registries may be asked');
    return receive(url, join(folder, 'download'), unwatched);
  });
}

/** `npm pack` follows the user's registry, proxy and cache, and installs none of the package's dependencies. */
export async function fromNpm(name: string, version: string, sha256: string): Promise<Archive> {
  // Through a shell, because npm is a batch file on Windows.
  const line = `npm pack ${name}@${version} --ignore-scripts --prefer-offline --loglevel=error`;
  const packed = await pinnedFile(`${name}-${version}.tgz`, sha256, (cwd) => promisify(exec)(line, { cwd }));
  const files = new Map<string, Buffer>();
  const entries = tar.extract();
  entries.end(gunzipSync(packed));
  for await (const entry of entries)
    files.set(posix.relative('package', entry.header.name), await buffer(entry));
  return archiveOf(name, files);
}

async function pipDownload(requirement: string, platform: string, folder: string): Promise<void> {
  // A Mac without developer tools has a stand-in for python3, which opens an installer.
  if (process.platform === 'darwin') await promisify(execFile)('xcode-select', ['--print-path']);
  const options = [
    '--quiet',
    '--no-deps',
    '--only-binary=:all:',
    '--no-input',
    '--retries=2',
    `--platform=${platform}`,
  ];
  const python = process.platform === 'win32' ? 'py' : 'python3';
  await promisify(execFile)(python, ['-m', 'pip', 'download', ...options, '--dest', folder, requirement]);
}

/** pip follows the user's index and proxy. Nothing in the wheel is installed or run. */
export async function fromWheel(
  name: string,
  version: string,
  sha256: string,
  platform = 'any',
): Promise<Archive> {
  const wheel = await pinnedFile(`${name}-${version}-py3-none-${platform}.whl`, sha256, (folder) =>
    pipDownload(`${name}==${version}`, platform, folder).catch((cause: unknown) => {
      throw new Error('pip is not installed, or could not download it', { cause });
    }),
  );
  const zip = await yauzl.fromBufferPromise(wheel);
  const files = new Map<string, Buffer>();
  for await (const entry of zip.eachEntry())
    files.set(entry.fileName, await buffer(await zip.openReadStreamPromise(entry)));
  return archiveOf(name, files);
}
