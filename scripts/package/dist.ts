// Writes dist/: the engine as JavaScript, file for file, since Node strips no types under node_modules.
import {
  copyFileSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { packagePath } from '../../src/main/base/locations.ts';
import { carriedPackages, manifestOf } from './shipped.ts';

/** Faceset has no Node for these, and the CUDA and TensorRT libraries are there only if someone fetched them. */
const unusable = /win32.(arm64|ia32)|linux-arm\b|musl|providers_(cuda|tensorrt)|\.map$/;

const compilerOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  verbatimModuleSyntax: true,
  rewriteRelativeImportExtensions: true,
};

/** The files at or below `path`, relative to `base`. */
function filesAt(base: string, path: string): string[] {
  if (!statSync(join(base, path)).isDirectory()) return [path];
  return readdirSync(join(base, path)).flatMap((name) => filesAt(base, join(path, name)));
}

function inDist(...path: string[]): string {
  const file = packagePath('dist', ...path);
  mkdirSync(dirname(file), { recursive: true });
  return file;
}

function writeEngine(): void {
  for (const file of ['main', 'shared'].flatMap((folder) => filesAt(packagePath('src'), folder))) {
    const source = packagePath('src', file);
    if (!file.endsWith('.ts')) copyFileSync(source, inDist(file));
    else if (!file.endsWith('.d.ts'))
      writeFileSync(
        inDist(file.replace(/ts$/, 'js')),
        ts.transpile(readFileSync(source, 'utf8'), compilerOptions, file),
      );
  }
}

/** The native libraries are large, so they are linked where the disk allows. */
function linkOrCopy(source: string, target: string): void {
  try {
    linkSync(source, target);
  } catch {
    copyFileSync(source, target);
  }
}

function carry(name: string, parts: string[]): void {
  const folder = join('node_modules', name);
  for (const file of parts.flatMap((part) => filesAt(packagePath(folder), part)))
    if (!unusable.test(file)) linkOrCopy(packagePath(folder, file), inDist(folder, file));
  const manifest = { ...manifestOf(folder), scripts: undefined, dependencies: undefined };
  writeFileSync(inDist(folder, 'package.json'), JSON.stringify(manifest, null, 2));
}

rmSync(packagePath('dist'), { recursive: true, force: true });
writeEngine();
for (const [name, parts] of Object.entries(carriedPackages)) carry(name, parts);
