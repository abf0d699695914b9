// Which installed packages the engine needs when it runs, and which of their files.
import { existsSync, readFileSync } from 'node:fs';
import { packagePath } from '../../src/main/base/locations.ts';

export interface Manifest {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
}

/**
 * Packages that travel inside ours, with the parts that they need, instead of being its dependencies. A dependency's
 * install script cannot be turned off from here, and these would download CUDA or call for Python or CMake.
 */
export const carriedPackages: Record<string, string[]> = {
  '@julusian/jpeg-turbo': ['LICENSE', 'index.js', 'binding-options.js', 'prebuilds'],
  'better-sqlite3': ['LICENSE', 'lib', 'prebuilds'],
  'onnxruntime-common': ['dist'],
  'onnxruntime-node': ['dist', 'bin'],
  'pkg-prebuilds': ['LICENSE', 'bindings.js', 'lib'],
};

/** Dependencies that serve to launch or type. */
const neverLoaded = /^(electron|@types\/.*)$/;

/** Folders here are relative to the checkout, as in package-lock.json: `node_modules/sharp`. */
export function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(packagePath(folder, 'package.json'), 'utf8')) as Manifest;
}

/** Where Node would find `name` from the package in `folder`. Another platform's optional package is nowhere. */
function locate(name: string, folder: string): string | null {
  const candidate = `${folder && `${folder}/`}node_modules/${name}`;
  if (existsSync(packagePath(candidate, 'package.json'))) return candidate;
  return folder ? locate(name, folder.slice(0, Math.max(0, folder.lastIndexOf('/node_modules/')))) : null;
}

/** The folders of all that the engine may load on this platform, and of its Node. */
export function enginePackages(): string[] {
  const folders = new Set(['']);
  for (const folder of folders) {
    const { dependencies, optionalDependencies } = manifestOf(folder);
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
      const found = neverLoaded.test(name) ? null : locate(name, folder);
      if (found) folders.add(found);
    }
  }
  const carried = Object.keys(carriedPackages).map((name) => `node_modules/${name}`);
  return [...folders, ...carried].filter(Boolean).sort();
}
