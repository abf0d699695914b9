// What a default export holds after tidy, when a quarter of each folder is wrong and a tenth is degraded copies.
import { checkLabels } from '../src/main/curate/labels/check.ts';
import { listQuestions } from '../src/main/curate/tidy/lists.ts';
import { answerQuestions } from '../src/main/curate/tidy/answers.ts';
import { tidy } from '../src/main/curate/tidy/tidy.ts';
import { filterFaces } from '../src/main/export/plan/filter.ts';
import { unwatched } from '../src/main/jobs/control.ts';
import { getFace } from '../src/main/project/faces/read.ts';
import { labelNames } from '../src/main/project/labels.ts';
import type { Workspace } from '../src/main/project/workspace.ts';
import { defaultExportSettings } from '../src/shared/export.ts';
import { flags } from './curate/scratch.ts';
import { chosenCasts, withCast } from './tidy/casts.ts';
import { drawFolders, fileInFolders, type Filed, type Shape } from './tidy/draw.ts';
import { addCounts, scoreExport, type Counts, type Exported } from './tidy/score.ts';

const answersGiven = 20;

const shapes: Record<string, Shape> = {
  all: {},
  'one-label': { labels: 1 },
  'two-labels': { labels: 2 },
  'four-each': { each: 4 },
  'none-wrong': { wrong: 0 },
};

/** The faces that a default export writes. */
function exported({ project }: Workspace): Exported[] {
  const findings = new Set<number>();
  const { faces } = filterFaces(project, defaultExportSettings(project.settings.kind), findings, {});
  return faces.map(({ id, label }) => ({ faceId: id, label }));
}

async function trial(workspace: Workspace, filed: Filed[]): Promise<Counts> {
  const { project } = workspace;
  await fileInFolders(workspace, filed);
  const names = labelNames(project);
  const byPicture = new Map(filed.map((picture) => [picture.id, picture]));
  const truthOf = (id: number) => {
    const { name, faceId = id } = byPicture.get(getFace(project, id).pictureId)!;
    return faceId === id ? name : null;
  };
  const before = scoreExport(project, filed, exported(workspace))['show their label']!;
  const { mislabelled } = await checkLabels(workspace.project, unwatched);
  const caught = mislabelled.filter(({ id, labelId }) => truthOf(id) !== names.get(labelId)).length;

  const { unsure } = await tidy(workspace, {}, unwatched);
  const after = scoreExport(project, filed, exported(workspace));
  const answers = listQuestions(project, answersGiven).flatMap(({ labelId, faces }) =>
    faces.map(({ id }) => ({ id, labelId, yes: truthOf(id) === names.get(labelId) })),
  );
  const { settled } = await answerQuestions(workspace.project, answers, unwatched);
  const answered = scoreExport(project, filed, exported(workspace));
  return {
    untidied: before,
    ...after,
    unsure: [unsure, filed.length],
    'list precision': [caught, mislabelled.length],
    'list recall': [caught, before[1] - before[0]],
    'settled by an answer': [settled, answers.length],
    'then show': answered['show their label']!,
    'then exported': answered['right, exported']!,
    'then, of all': answered['of all, exported']!,
  };
}

for (const shape of (flags.shapes ?? 'all').split(',')) {
  if (!shapes[shape]) throw new Error(`--shapes takes any of ${Object.keys(shapes).join(', ')}.`);
  const table: Record<string, Record<string, number>> = {};
  for (const cast of chosenCasts()) {
    const totals: Counts = {};
    for (let seed = 1; seed <= Number(flags.draws); seed++) {
      const counts = await withCast(cast, (workspace, pictures) =>
        trial(workspace, drawFolders(pictures, seed, shapes[shape])),
      );
      addCounts(totals, counts);
    }
    for (const [name, [part, whole]] of Object.entries(totals))
      (table[name] ??= {})[cast.name] = Number((part / whole).toFixed(3));
  }
  console.log(`Folders: ${shape}. "Then" is after true answers to the first ${answersGiven} questions.`);
  console.table(table);
}
