import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachePath } from './cache.ts';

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
  execFileSync(python, ['-m', 'pip', 'install', '--quiet', '--requirement', requirementsFile], {
    stdio: 'inherit',
  });
  writeFileSync(stamp, wanted);
  return python;
}
