import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachePath } from './cache.ts';

/** uv unpacks PyTorch in a third of pip's time. It does not read pip's settings, so pip stands by for a private index. */
function install(python: string, folder: string, requirementsFile: string): void {
  const pip = (...words: string[]): void =>
    void execFileSync(python, ['-m', 'pip', 'install', '--quiet', ...words], { stdio: 'inherit' });
  pip('uv==0.13.15');
  // A gigabyte of compiler for graphics cards, which PyTorch loads only when asked to.
  const unwanted = join(folder, 'unwanted.txt');
  writeFileSync(unwanted, 'triton\n');
  const options = ['--quiet', '--system-certs', '--no-cache', '--excludes', unwanted];
  const uv = ['-m', 'uv', 'pip', 'install', ...options, '--requirement', requirementsFile];
  if (spawnSync(python, uv, { stdio: 'inherit' }).status !== 0)
    pip('--no-compile', '--requirement', requirementsFile);
}

/** The interpreter of a cached virtual environment with these packages from PyPI. */
export function pythonEnvironment(name: string, requirementsFile: string): string {
  const isWindows = process.platform === 'win32';
  const folder = cachePath(name);
  const python = join(folder, isWindows ? 'Scripts/python.exe' : 'bin/python');
  const stamp = join(folder, 'installed.txt');
  const wanted = readFileSync(requirementsFile, 'utf8');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return python;

  console.error(`Installing Python packages into ${folder}`);
  execFileSync(isWindows ? 'python' : 'python3', ['-m', 'venv', folder], { stdio: 'inherit' });
  install(python, folder, requirementsFile);
  writeFileSync(stamp, wanted);
  return python;
}
