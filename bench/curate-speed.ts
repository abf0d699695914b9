// Time and memory of grouping, moving the strictness slider, suggesting and checking labels on made-up projects of two sizes.
import { unitVector } from '../src/main/base/matrix.ts';
import { gaussian, seededRandom } from '../src/main/base/random.ts';
import { mostVaried } from '../src/main/curate/for-export.ts';
import { listGroups } from '../src/main/curate/groups/groups.ts';
import { regroup } from '../src/main/curate/groups/regroup.ts';
import { checkLabels } from '../src/main/curate/labels/check.ts';
import { suggestLabels } from '../src/main/curate/labels/suggest.ts';
import { similarFaces } from '../src/main/curate/similar.ts';
import { unwatched } from '../src/main/jobs/control.ts';
import { storeEmbedding } from '../src/main/project/embeddings.ts';
import { acceptSuggestions } from '../src/main/project/faces/answers.ts';
import { insertFace } from '../src/main/project/faces/boxes.ts';
import { labelFaces } from '../src/main/project/faces/decisions.ts';
import { insertPicture } from '../src/main/project/pictures.ts';
import type { Project } from '../src/main/project/project.ts';
import type { Workspace } from '../src/main/project/workspace.ts';
import { flags, withImported } from './curate/scratch.ts';

const facesEach = 50;

/** Face `id` is person `id % people`. Two faces of one person have a similarity of about 0.6. */
function fill(project: Project, people: number): void {
  const random = seededRandom(1);
  const noise = Float32Array.from({ length: 1 << 22 }, () => gaussian(random));
  const draw = () => noise.subarray(Math.floor(random() * (noise.length - 512))).subarray(0, 512);
  const centres = Array.from({ length: people }, draw);
  const picture = {
    format: 'png',
    width: 99,
    height: 99,
    truncated: false,
    labelId: null,
    detectedWith: null,
  };
  const face = {
    box: { x: 9, y: 9, width: 50, height: 50 },
    angle: 0,
    landmarks: null,
    score: 1,
    labelId: null,
  };
  for (let id = 1; id <= people * facesEach; id++) {
    const pictureId = insertPicture(project, {
      ...picture,
      hash: `${id}`,
      file: `${id}.png`,
      source: `${id}.png`,
    });
    insertFace(project, { ...face, pictureId, origin: 'detector', state: 'unlabelled' });
    const centre = centres[id % people]!;
    storeEmbedding(
      project,
      id,
      project.settings.embedder,
      unitVector(draw().map((value, at) => centre[at]! + 0.8 * value)),
    );
  }
}

async function timed<Result>(title: string, work: () => Result | Promise<Result>): Promise<Result> {
  const began = performance.now();
  const result = await work();
  console.log(`${title}: ${((performance.now() - began) / 1000).toFixed(2)} s`);
  return result;
}

async function measure(workspace: Workspace, faceCount: number): Promise<void> {
  const people = faceCount / facesEach;
  const { project } = workspace;
  project.store(() => fill(project, people));
  const groupAt = (strictness: number) =>
    regroup(workspace, { strictness, includeSuggested: false }, unwatched);
  console.log(`${faceCount} faces of ${people} people`);
  await timed('group', () => groupAt(0.5));
  console.log(`  ${listGroups(project).groups.filter(({ size }) => size === facesEach).length} whole groups`);
  await timed('move the slider', () => groupAt(0.6));
  await timed('find similar', () => similarFaces(project, [1], 500));
  await timed('most varied 500 of 5,000', () =>
    mostVaried(
      project,
      Array.from({ length: 5000 }, (_, at) => at + 1),
      500,
    ),
  );

  project.edit('Label two faces of each', () => {
    for (let id = 1; id <= people; id++) labelFaces(project, [id, id + people], `Person ${id}`);
  });
  const suggestions = await timed('suggest', () => suggestLabels(workspace, unwatched));
  await timed('accept all', () => acceptSuggestions(project, suggestions));
  await timed('check labels', () => checkLabels(workspace, unwatched));
  console.log(`the engine's peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
}

for (const faceCount of flags.quick ? [20_000] : [20_000, 200_000])
  await withImported({ name: `made-up-${faceCount}`, kind: 'human', files: [] }, (workspace) =>
    measure(workspace, faceCount),
  );
