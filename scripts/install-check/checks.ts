// What an installed Faceset must be able to do.
import assert from 'node:assert/strict';
import { existsSync, globSync, readFileSync, rmSync } from 'node:fs';
import { findPackageJSON, isBuiltin } from 'node:module';
import { join } from 'node:path';
import sharp from 'sharp';
import ts from 'typescript';
import { writeWhole } from '../../src/main/base/files.ts';
import { packagePath } from '../../src/main/base/locations.ts';
import { logFile } from '../../src/main/desktop/log.ts';
import { drawScenes } from '../../src/main/sample/draw-scenes.ts';
import { run, runUntil, type Program } from './user.ts';

const sharedData = packagePath('../shared/data');

/** Catches a package that the engine imports but that only a checkout has. */
export function checkImports(installed: string): void {
  const modules = globSync('dist/{main,shared}/**/*.js', { cwd: installed });
  assert(modules.length > 0, `${installed} has no engine.`);
  for (const file of modules.map((name) => join(installed, name))) {
    for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
      if (fileName.startsWith('.'))
        assert(existsSync(join(file, '..', fileName)), `${file} lacks ${fileName}.`);
      else if (fileName !== 'electron' && !isBuiltin(fileName)) findPackageJSON(fileName, file);
    }
  }
  console.log(`  ${modules.length} modules find all that they import`);
}

async function drawPictures(folder: string): Promise<void> {
  for (const { label, name, svg } of drawScenes().filter((_, index) => index % 3 === 0))
    await writeWhole(join(folder, label, `${name}.jpg`), await sharp(Buffer.from(svg)).jpeg().toBuffer());
}

/** Imports, detects, embeds and exports in `folder`, and returns the project. */
export async function checkMainJob(faceset: Program, folder: string): Promise<string> {
  const ask = (...words: string[]): string => run([...faceset, ...words, '--json'], folder);
  const importInto = (kind: string, ...paths: string[]): number => {
    ask('init', kind, '--kind', kind);
    ask('add', kind, ...paths);
    assert.deepEqual(JSON.parse(ask('status', kind)).failed, []);
    const faces = ask('faces', kind, '--embeddings').split('\n').filter(Boolean);
    assert(faces.length > 0 && faces.every((line) => JSON.parse(line).embedding.length > 0));
    return faces.length;
  };

  await drawPictures(join(folder, 'drawn'));
  const faces = importInto('anime', 'drawn');
  ask('group', 'anime');
  ask('map', 'anime');
  ask('export', 'anime', 'set', '--balance', 'max');
  const crops = globSync('set/*/*.jpg', { cwd: folder });
  assert(crops.length > 0, 'The export holds no crops.');
  console.log(`  anime: ${faces} faces found, embedded, grouped and mapped; ${crops.length} crops exported`);

  if (existsSync(sharedData)) {
    const rare = ['heic', 'jxl'].map((type) => globSync(join(sharedData, `formats/**/*.${type}`)).sort()[0]!);
    const samples = ['multiface.jpg', 'video.mp4'].map((name) => join(sharedData, 'samples', name));
    console.log(
      `  human: ${importInto('human', ...samples, ...rare)} faces from JPEG, video, HEIC and JPEG XL`,
    );
  } else {
    console.log('  human: skipped, since there is no ../shared/data');
  }
  return join(folder, 'anime');
}

export async function checkServing(faceset: Program, project: string): Promise<void> {
  await runUntil([...faceset, 'serve', project], {}, async (output) => {
    const url = /http:\S+(?=\n)/.exec(output)?.[0];
    if (!url) return false;
    const script = /src="(.+?\.js)"/.exec(await (await fetch(url)).text())?.[1];
    assert(script && (await fetch(new URL(script, url))).ok, 'The page or its script is missing.');
    return true;
  });
  console.log('  serves the app');
}

export async function checkWindow(app: Program, env: NodeJS.ProcessEnv): Promise<void> {
  rmSync(logFile(), { force: true });
  const logged = (): string => (existsSync(logFile()) ? readFileSync(logFile(), 'utf8') : '');
  await runUntil(app, env, () => logged().includes('page: Loaded.'));
  assert.doesNotMatch(logged(), /error|cannot/i);
  console.log(`  opens its window on ${/Electron [\d.]+/.exec(logged())?.[0]}`);
}
