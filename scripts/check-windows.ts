// npm run test:windows: the main job on the Windows Node, native modules and FFmpeg, under Wine. See docs/install.md.
import assert from 'node:assert/strict';
import { globSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { writeWhole } from '../src/main/base/files.ts';
import { drawScenes } from '../src/main/sample/draw-scenes.ts';
import { ffmpeg, zipOf } from '../tests/intake/make-files.ts';
import { installForWindows, windowsFaceset, windowsPath, wine } from './install-check/wine.ts';

installForWindows();
const folder = mkdtempSync(join(tmpdir(), 'faceset-windows-'));
const variables = { FACESET_HOME: windowsPath(join(folder, 'home')), LC_ALL: 'C.UTF-8' };
const faceset = (words: string[], cwd = folder) =>
  JSON.parse(wine([...windowsFaceset, ...words, '--json'], cwd, variables));

function picturesOf(label: string): Promise<[string, Buffer][]> {
  const scenes = drawScenes().filter((scene) => scene.label === label);
  return Promise.all(
    scenes
      .slice(0, 6)
      .map(async ({ name, svg }) => [`${name}.jpg`, await sharp(Buffer.from(svg)).jpeg().toBuffer()]),
  );
}

function add(path: string, least: number, ...options: string[]): void {
  const { added, faces, failed } = faceset(['add', 'project', path, ...options]);
  assert.deepEqual(failed, []);
  assert(added >= least && faces >= least, `${path} gave ${added} pictures and ${faces} faces.`);
  console.log(`  add ${path}: ${faces} faces`);
}

try {
  const [akane, aoi, kohaku] = [
    await picturesOf('Akane'),
    await picturesOf('Aoi'),
    await picturesOf('Kohaku'),
  ];
  for (const [name, bytes] of akane) writeWhole(join(folder, 'my pictures', '茜 é', name), bytes);
  // A smaller copy, for tidy to find.
  writeWhole(
    join(folder, 'my pictures', '茜 é', 'copy.png'),
    await sharp(akane[0]![1]).resize(560).png().toBuffer(),
  );
  writeWhole(join(folder, 'set.zip'), zipOf(aoi.map(([name, bytes]) => [`Aoi/${name}`, bytes])));
  kohaku.forEach(([, bytes], at) => writeWhole(join(folder, `frame-${at}.jpg`), bytes));
  ffmpeg(
    '-r',
    '1',
    '-i',
    join(folder, 'frame-%d.jpg'),
    '-r',
    '24',
    '-pix_fmt',
    'yuv420p',
    join(folder, 'épisode 1.mp4'),
  );

  const system = wine([
    windowsFaceset[0]!,
    '-p',
    '`${process.platform} ${process.arch}, Node ${process.version}`',
  ]);
  console.log(`${system.trim()}, under ${wine(['--version']).trim()}`);
  assert.match(system, /^win32 /);
  faceset(['init', 'project', '--kind', 'anime']);
  add('my pictures', 7);
  add('set.zip', 6);
  add('épisode 1.mp4', 3, '--label', 'Kohaku');

  const { rejected } = faceset(['tidy', 'project']);
  assert(
    Object.values<number>(rejected).some((count) => count > 0),
    'Tidy left the copy in.',
  );
  console.log(`  tidy: rejected ${JSON.stringify(rejected)}`);

  // The second export replaces the folder that it runs in, which Windows does not let anyone move.
  const out = join(folder, 'out');
  mkdirSync(out);
  for (const round of ['first', 'second']) {
    faceset(['export', '..\\project', '.'], out);
    const crops = globSync('*/*.jpg', { cwd: out });
    assert.deepEqual([...new Set(crops.map((crop) => crop.split('/')[0]))].sort(), ['Aoi', 'Kohaku', '茜 é']);
    for (const crop of crops)
      await sharp(readFileSync(join(out, crop)))
        .raw()
        .toBuffer();
    console.log(`  ${round} export: ${crops.length} crops`);
  }
  console.log('1 passed, 0 failed');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
