import { join } from 'node:path';
import type { Ranking, SequenceScore, SequenceUnit } from '../../../shared/learn-scores.ts';
import { csvLine } from '../../base/escape.ts';
import { writeWhole } from '../../base/files.ts';
import { evenSample } from '../../base/lists.ts';
import type { JobControl } from '../../jobs/control.ts';
import { handOver } from '../../neighbours/hand-over.ts';
import { labelNames } from '../../project/labels.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { hasGivenLabel, hasVector } from '../samples.ts';
import { dealUnits, type Quota } from '../split.ts';
import { chosenVectors } from './chosen-vectors.ts';
import { rankHandedOver, scoreRanks } from './rank-sequences.ts';

export interface SequenceChoices {
  vectors?: string;
  by?: SequenceUnit;
  /** Decides which videos are held out. */
  seed?: number;
}

interface Frame {
  id: number;
  labelId: number;
  /** Null for a still picture, which only ever adds to its identity's mean. */
  video: string | null;
  sequence: string | null;
}

const facesShown = 6;

/** A third of each identity's videos, but never its only one. */
const quota: Quota<'query' | 'known'> = (videos) => [
  ['known', 1],
  ['query', videos > 1 ? Math.max(1, Math.round(videos / 3)) : 0],
];

function framesOf({ db }: Project, model: string): Frame[] {
  return db.rows(
    `SELECT faces.id, faces.label_id AS labelId, coalesce(video, sequence) AS video, coalesce(sequence, video) AS sequence
     FROM faces JOIN pictures ON pictures.id = picture_id WHERE ${hasGivenLabel} AND ${hasVector} ORDER BY faces.label_id, faces.id`,
    model,
  );
}

/** The rows of each identity and of each query. No video has frames in both. */
function splitByVideo(frames: Frame[], seen: Set<number>, { by = 'sequence', seed = 1 }: SequenceChoices) {
  const seenVideos = new Set(frames.filter(({ id }) => seen.has(id)).map(({ video }) => video));
  const filmed = frames.flatMap(({ labelId, video }) => (video === null ? [] : [{ labelId, unit: video }]));
  const parts = dealUnits(filmed, quota, 'known', seed);
  const isAsked = ({ video }: Frame) =>
    video !== null && parts.get(video) === 'query' && !seenVideos.has(video);
  const rows = [...frames.keys()];
  const identities = Map.groupBy(
    rows.filter((row) => !isAsked(frames[row]!)),
    (row) => frames[row]!.labelId,
  );
  const asked = rows.filter((row) => isAsked(frames[row]!) && identities.has(frames[row]!.labelId));
  const queries = Map.groupBy(asked, (row) => `${frames[row]!.labelId} ${frames[row]![by]}`);
  return { identities: [...identities.values()], queries: [...queries.values()] };
}

/** Null unless there are two identities, and one of them is in two videos. */
export async function scoreSequences(
  { project, pool }: Workspace,
  choices: SequenceChoices,
  { signal }: JobControl,
): Promise<SequenceScore | null> {
  const chosen = chosenVectors(project, choices.vectors);
  const frames = framesOf(project, chosen.source);
  const { identities, queries } = splitByVideo(frames, chosen.seen, choices);
  if (identities.length < 2 || queries.length === 0) return null;
  const names = labelNames(project);
  const { indices, similarities, k } = await handOver(chosen.read(frames.map(({ id }) => id)), (matrix) =>
    pool.run(rankHandedOver, { matrix, identities, queries }, { signal, timeoutMs: null }),
  );

  const labelOf = ([row]: number[]) => names.get(frames[row!]!.labelId)!;
  const rankings = queries.map((rows, query): Ranking => {
    const top = Array.from({ length: k }, (_, at) => ({
      label: labelOf(identities[indices[query * k + at]!]!),
      similarity: Number(similarities[query * k + at]!.toFixed(6)),
    }));
    return {
      name: frames[rows[0]!]![choices.by ?? 'sequence']!,
      label: labelOf(rows),
      rank: top.findIndex(({ label }) => label === labelOf(rows)) + 1 || null,
      top,
      faceIds: evenSample(rows, facesShown).map((row) => frames[row]!.id),
    };
  });
  const figures = scoreRanks(rankings.map(({ rank }) => rank));
  return {
    ...figures,
    vectors: chosen.name,
    identities: identities.length,
    queries: queries.length,
    rankings,
  };
}

/** Writes `top5.json` and `top5.csv` into the folder. */
export function writeRankings(folder: string, { rankings }: SequenceScore): void {
  const places = [0, 1, 2, 3, 4];
  const header = [
    'name',
    'label',
    'rank',
    ...places.flatMap((at) => [`label_${at + 1}`, `similarity_${at + 1}`]),
  ];
  const lines = rankings.map(({ name, label, rank, top }) => [
    ...[name, label, rank ?? ''],
    ...places.flatMap((at) => [top[at]?.label ?? '', top[at]?.similarity ?? '']),
  ]);
  const lists = rankings.map(({ name, label, rank, top }) => ({ name, label, rank, top }));
  writeWhole(join(folder, 'top5.json'), `${JSON.stringify(lists, null, 2)}\n`);
  writeWhole(join(folder, 'top5.csv'), [header, ...lines].map(csvLine).join(''));
}
