// Folder to stored crops and embeddings, start-up included, beside the scripts that people use today.
import { globSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../src/main/locations.ts';
import { findFaces } from '../src/main/process/find-faces.ts';
import { createProject } from '../src/main/project/open.ts';
import { loadEmbedder } from '../src/main/vision/models/registry.ts';
import { openPicture } from '../src/main/vision/open-picture.ts';
import type { ProjectKind } from '../src/shared/project.ts';
import { everyNth, picturesIn, python, runPeer } from './detect/data.ts';
import { faceset, isQuick, scratchFolder, seconds } from './support/timing.ts';

async function importing(
  kind: ProjectKind,
  files: string[],
  workers = '',
): Promise<{ time: number; project: string }> {
  const project = scratchFolder();
  createProject(project, kind);
  const time = await seconds(() =>
    faceset(['add', project, '--label', 'all', ...files], { FACESET_WORKERS: workers }),
  );
  return { time, project };
}

/** Decoding, detecting and embedding on one core, with nothing stored. */
async function bareSeconds(kind: ProjectKind, files: string[]): Promise<number> {
  const settings = createProject(scratchFolder(), kind);
  const embedder = await loadEmbedder(settings.embedder);
  return seconds(async () => {
    for (const file of files) {
      const picture = await openPicture(readFileSync(file));
      const faces = await findFaces(picture, settings);
      if (faces.length > 0) await embedder.embed(picture, faces);
    }
  });
}

function kilobytes(project: string, pattern: string): number {
  const sizes = globSync(pattern, { cwd: project }).map((name) => statSync(join(project, name)).size);
  return sizes.reduce((sum, size) => sum + size, 0) / 1000;
}

async function compare(
  kind: ProjectKind,
  folder: string,
  peer: string,
  request: object = {},
): Promise<{ files: string[]; time: number }> {
  const files = everyNth(picturesIn(folder), isQuick ? 6 : 1);
  const { time, project } = await importing(kind, files);
  const each = (pattern: string): string => (kilobytes(project, pattern) / files.length).toFixed(1);
  console.log(
    `${folder}: ${files.length} pictures in ${time.toFixed(1)} s, ${(files.length / time).toFixed(0)} a second`,
  );
  console.log(
    `  kB a picture: original ${each('pictures/*/*')}, database ${each('project.db')}, cache ${each('cache/*/*/*')}`,
  );
  if (python) {
    const peerTime = await seconds(() => runPeer(peer, { ...request, files, out: scratchFolder() }));
    console.log(`  ${peer}: ${peerTime.toFixed(1)} s; Faceset is ${(peerTime / time).toFixed(2)}x as fast`);
  }
  return { files, time };
}

await compare('anime', 'anime/scraped', 'cascade_crops.py', {
  cascade: packagePath('resources/models/fetched/lbpcascade_animeface.xml'),
});
const { files } = await compare('human', 'lfw-people', 'facenet_pipeline.py');
const [one, two] = [(await importing('human', files, '1')).time, (await importing('human', files, '2')).time];
const bare = await bareSeconds('human', files);
console.log(`  one worker ${one.toFixed(1)} s, two ${two.toFixed(1)} s: ${(one / two).toFixed(2)}x`);
console.log(
  `  bare decoding and inference ${bare.toFixed(1)} s on one core; two workers take ${(two / (bare / 2)).toFixed(2)}x half of that`,
);
