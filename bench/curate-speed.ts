// Time and memory of grouping, suggesting, checking labels and tidying on made-up projects.
// `--faces 20000,200000` sets their sizes, `--map` adds the map, and `--only tidy` leaves out what comes before.
import { meanVector, unitVector } from '../src/main/base/matrix.ts';
import { gaussian, seededRandom } from '../src/main/base/random.ts';
import { miniatureSide } from '../src/main/curate/links/fingerprint.ts';
import { bestFaces } from '../src/main/curate/best-faces.ts';
import { listGroups } from '../src/main/curate/groups/groups.ts';
import { regroup } from '../src/main/curate/groups/regroup.ts';
import { checkLabels } from '../src/main/curate/labels/check.ts';
import { suggestLabels } from '../src/main/curate/labels/suggest.ts';
import { similarFaces } from '../src/main/curate/similar.ts';
import { answerQuestions } from '../src/main/curate/tidy/answers.ts';
import { listQuestions } from '../src/main/curate/tidy/lists.ts';
import { tidy } from '../src/main/curate/tidy/tidy.ts';
import { unwatched } from '../src/main/jobs/control.ts';
import { updateMap } from '../src/main/map/update-map.ts';
import { storeEmbedding } from '../src/main/project/embeddings.ts';
import { acceptSuggestions, labelFaces } from '../src/main/project/faces/decisions.ts';
import { insertFace } from '../src/main/project/faces/boxes.ts';
import { getFace } from '../src/main/project/faces/read.ts';
import { ensureLabel } from '../src/main/project/labels.ts';
import { insertPicture } from '../src/main/project/pictures.ts';
import type { Project } from '../src/main/project/project.ts';
import type { Workspace } from '../src/main/project/workspace.ts';
import { vectorSpace } from '../src/main/vectors/vector-space.ts';
import { flags, withImported } from './curate/scratch.ts';
import { watchMemory } from './support/memory.ts';

const facesEach = 50;
/** Those of `anime-head-2`, the longest vectors of any built-in model. */
const dimensions = 640;
const outlineLength = 89;
const doubtfulFaces = 100;
const filledAtOnce = 5000;

const source = seededRandom(0);
const noise = new Float32Array(1 << 23).map(() => gaussian(source));

/**
 * Face `id` is person `id % people`. Two faces of one person have a similarity of about 0.6. There are no pixels, so
 * what tidy would measure in them is filled in.
 */
function fill(project: Project, people: number, count: number): void {
  let random = seededRandom(1);
  const draw = () =>
    noise.subarray(Math.floor(random() * (noise.length - dimensions))).subarray(0, dimensions);
  const centres = Array.from({ length: people }, draw);
  const first = project.db.count('SELECT count(*) FROM faces') + 1;
  random = seededRandom(first + 1);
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
  for (let id = first; id < first + count; id++) {
    const pictureId = insertPicture(project, {
      ...picture,
      hash: `${id}`,
      file: `${id}.png`,
      source: `${id}.png`,
    });
    insertFace(project, { ...face, pictureId, origin: 'detector' });
    const outline = Buffer.from(unitVector(draw().subarray(0, outlineLength)).buffer);
    project.db.run("INSERT INTO fingerprints VALUES (?, 0, 1, ?, x'')", pictureId, outline);
    project.db.run(
      'INSERT INTO face_measures VALUES (?, 0.4, 0.3, 0.9, NULL, randomblob(?), 0)',
      id,
      miniatureSide ** 2,
    );
    const centre = centres[id % people]!;
    storeEmbedding(
      project,
      id,
      project.settings.embedder,
      unitVector(draw().map((value, at) => centre[at]! + 0.8 * value)),
    );
  }
}

const peakMegabytes = watchMemory();
const seconds = new Map<string, number>();

async function timed<Result>(title: string, work: () => Result | Promise<Result>): Promise<Result> {
  await peakMegabytes();
  const began = performance.now();
  const result = await work();
  const took = (performance.now() - began) / 1000;
  const peak = await peakMegabytes();
  const growth = seconds.has(title) ? `, ${(took / seconds.get(title)!).toFixed(1)} times the last` : '';
  console.log(`${title}: ${took.toFixed(2)} s${growth}; ${Math.round(peak)} MB with the workers`);
  seconds.set(title, took);
  return result;
}

async function measureNaming(workspace: Workspace, faceCount: number): Promise<void> {
  const people = faceCount / facesEach;
  const { project } = workspace;
  const groupAt = (strictness: number) =>
    regroup(workspace, { strictness, includeSuggested: false }, unwatched);
  await timed('group', () => groupAt(0.5));
  console.log(`  ${listGroups(project).groups.filter(({ size }) => size === facesEach).length} whole groups`);
  await timed('move the slider', () => groupAt(0.6));
  project.store(() => fill(project, people, 200));
  await timed('group after 200 more faces', () => groupAt(0.5));
  await timed('best 500 of 5,000', () =>
    bestFaces(
      project,
      Array.from({ length: 5000 }, (_, at) => at + 1),
      500,
    ),
  );

  project.edit('Label two faces of each', () => {
    for (let id = 1; id <= people; id++) labelFaces(project, [id, id + people], `Person ${id}`);
  });
  const suggestions = await timed('suggest', () => suggestLabels(workspace.project, unwatched));
  await timed('accept all', () => acceptSuggestions(project, suggestions));
  await timed('check labels', () => checkLabels(workspace.project, unwatched));
}

async function measure(workspace: Workspace, faceCount: number): Promise<void> {
  const [{ project }, people] = [workspace, faceCount / facesEach];
  console.log(`${faceCount} faces of ${people} people`);
  project.store(() => {
    for (let id = 1; id <= people; id++) ensureLabel(project, `Person ${id}`);
  });
  if (flags.only !== 'tidy') await measureNaming(workspace, faceCount);

  // As if every face had come in its person's folder, save for a tenth in the wrong one.
  project.db.run(
    `UPDATE faces SET named = NULL, name_id = NULL, claim_id = 1 + (id + iif(id / :people % 10 = 3, id / :people, 0) - 1) % :people`,
    { people: BigInt(people) },
  );
  console.log(' ', await timed('tidy', () => tidy(workspace, {}, unwatched)));
  project.store(() => fill(project, people, 200));
  await timed('tidy after 200 more faces', () => tidy(workspace, {}, unwatched));
  await timed('find similar', () => similarFaces(project, [1], 500));

  // Faces that lie between two people, for a person to decide.
  const { read } = vectorSpace(project);
  project.store(() => {
    for (let id = 1; id <= doubtfulFaces; id++) {
      const blend = unitVector(meanVector(read([3 * id, 3 * id + 1])));
      storeEmbedding(project, faceCount + id, project.settings.embedder, blend);
    }
  });
  await tidy(workspace, {}, unwatched);
  const times: number[] = [];
  for (let id = 1; id <= 9; id++) {
    const answer = { id: faceCount + id, labelId: getFace(project, 3 * id).labelId!, yes: id % 2 === 0 };
    const began = performance.now();
    await answerQuestions(project, [answer], unwatched);
    listQuestions(project, 150);
    times.push((performance.now() - began) / 1000);
  }
  console.log(
    `an answer, until the next questions: ${times.sort()[times.length >> 1]?.toFixed(3)} s, the median of ${times.length}`,
  );
  if (flags.map) await timed('map', () => updateMap(workspace, { dimensions: 2 }, unwatched));
  console.log(`the engine's peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
}

for (const faceCount of flags.faces?.split(',').map(Number) ?? (flags.quick ? [20_000] : [20_000, 200_000]))
  await withImported(
    {
      name: `made-up-${faceCount}`,
      kind: 'anime',
      files: [],
      async prepare({ project }) {
        for (let done = 0; done < faceCount; done += filledAtOnce)
          project.store(() => fill(project, faceCount / facesEach, Math.min(filledAtOnce, faceCount - done)));
      },
    },
    (workspace) => measure(workspace, faceCount),
  );
