// Labels that hold two people. Each backs its own faces, so the judge may believe both, and a person may have confirmed both.
import type { MixedLabel } from '../../../shared/curate.ts';
import { evenSample } from '../../base/lists.ts';
import { dot, meanVector, pickRows, type Matrix } from '../../base/matrix.ts';
import { takeRows } from '../../neighbours/packed.ts';
import { listFaceIds } from '../../project/faces/list.ts';
import type { Project } from '../../project/project.ts';
import { bisect } from '../groups/bisect.ts';
import { standing } from '../judge/evidence.ts';
import type { Judge } from '../judge/judge.ts';

const [labelsExamined, facesExamined] = [60, 60];
const [fewestFaces, leastShare] = [4, 0.2];
/** The similarity between the two parts, as a share of that within the looser one. */
const mostOverlap = 0.5;

function partOf(vectors: Matrix, rows: number[]) {
  const [mean, count] = [meanVector(pickRows(vectors, rows)), rows.length];
  return { mean, cohesion: (count * dot(mean, mean) - 1) / (count - 1) };
}

/** The faces of the label's second person, if it has one. */
function secondPerson(project: Project, { index, evidence }: Judge, labelId: number): number[] {
  const faces = listFaceIds(project, { labelId, states: ['suggested', 'confirmed'] });
  const rows = faces.map((id) => index.rowOf(id)).filter((row) => row >= 0);
  const sample = evenSample(
    [...new Map(rows.map((row) => [evidence.units[row], row])).values()],
    facesExamined,
  );
  const vectors = takeRows(index.vectors, sample);
  const fewer = bisect(vectors);
  if (fewer.length < Math.max(fewestFaces, leastShare * sample.length)) return [];
  const more = [...sample.keys()].filter((at) => !fewer.includes(at));
  const [first, second] = [partOf(vectors, more), partOf(vectors, fewer)];
  const between = dot(first.mean, second.mean);
  if (between > Math.min(index.bearings.match, mostOverlap * Math.min(first.cohesion, second.cohesion)))
    return [];
  if (Math.min(first.cohesion, second.cohesion) < 0.8 * index.bearings.match) return [];
  const others = rows.filter((row) => {
    const vector = takeRows(index.vectors, [row]).data;
    return dot(vector, second.mean) > dot(vector, first.mean);
  });
  // A person who was asked about one of them has said that it is another look of the same person.
  return others.some((row) => evidence.standings[row] === standing.vouched)
    ? []
    : others.map((row) => index.ids[row]!);
}

/** Among the labels whose faces are least alike. */
export function mixedLabels(project: Project, judge: Judge): MixedLabel[] {
  if (project.settings.kind === 'whole') return [];
  return [...judge.given.portraits]
    .filter(([, { weight }]) => weight > fewestFaces)
    .sort(([, a], [, b]) => a.length / a.weight - b.length / b.weight)
    .slice(0, labelsExamined)
    .map(([labelId]) => ({ labelId, faceIds: secondPerson(project, judge, labelId) }))
    .filter(({ faceIds }) => faceIds.length > 0);
}
