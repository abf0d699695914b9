// Folder to stored crops and embeddings, start-up included, beside the scripts that people use today.
// Name `anime` or `human` to run only that.
import { globSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../src/main/base/locations.ts';
import { findFaces } from '../src/main/process/find-faces.ts';
import { createProject } from '../src/main/project/open.ts';
import { loadEmbedder } from '../src/main/vision/models/registry.ts';
import { openPicture } from '../src/main/vision/open-picture.ts';
import type { ProjectKind } from '../src/shared/project.ts';
import { everyNth, picturesIn, python, runPeer } from './detect/data.ts';
import { bestOfTurns, faceset, isQuick, scratchFolder, seconds, wants } from './support/timing.ts';

function importing(
  kind: ProjectKind,
  files: string[],
  { workers = '', project = scratchFolder() } = {},
): Promise<number> {
  createProject(project, kind);
  return seconds(() => faceset(['add', project, '--label', 'all', ...files], { FACESET_WORKERS: workers }));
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
): Promise<string[]> {
  const files = everyNth(picturesIn(folder), isQuick ? 6 : 1);
  let project = '';
  const [ours = 0, theirs = 0] = await bestOfTurns(
    () => importing(kind, files, { project: (project = scratchFolder()) }),
    () => seconds(() => python && runPeer(peer, { ...request, files, out: scratchFolder() })),
  );
  const each = (pattern: string): string => (kilobytes(project, pattern) / files.length).toFixed(1);
  console.log(
    `${folder}: ${files.length} pictures in ${ours.toFixed(1)} s, ${(files.length / ours).toFixed(0)} a second`,
  );
  console.log(
    `  kB a picture: original ${each('pictures/*/*')}, database ${each('project.db')}, cache ${each('cache/*/*/*')}`,
  );
  if (python)
    console.log(`  ${peer}: ${theirs.toFixed(1)} s; Faceset is ${(theirs / ours).toFixed(2)}x as fast`);
  return files;
}

if (wants('anime'))
  await compare('anime', 'anime/scraped', 'cascade_crops.py', {
    cascade: packagePath('resources/models/fetched/lbpcascade_animeface.xml'),
  });
if (wants('human')) {
  const files = await compare('human', 'lfw-people', 'facenet_pipeline.py');
  const [one = 0, two = 0, bare = 0] = await bestOfTurns(
    () => importing('human', files, { workers: '1' }),
    () => importing('human', files, { workers: '2' }),
    () => bareSeconds('human', files),
  );
  console.log(`  one worker ${one.toFixed(1)} s, two ${two.toFixed(1)} s: ${(one / two).toFixed(2)}x`);
  console.log(
    `  bare decoding and inference ${bare.toFixed(1)} s on one core; two workers take ${(two / (bare / 2)).toFixed(2)}x half of that`,
  );
}
