import { setImmediate } from 'node:timers/promises';
import type { MapSettings } from '../../../shared/map.ts';
import { rowCount, type Matrix } from '../../base/matrix.ts';
import { gaussian, seededRandom } from '../../base/random.ts';
import type { JobControl } from '../../jobs/control.ts';
import type { Pool } from '../../jobs/pool.ts';
import { defineTask, type ReportProgress } from '../../jobs/task.ts';
import { searchWithTeam } from '../../neighbours/find.ts';
import { handOver, receive, type MatrixFile } from '../../neighbours/hand-over.ts';
import { withTeam, type Team } from '../../neighbours/team.ts';
import { liveFrame } from '../live-frame.ts';
import { bothWays, weighNeighbours } from './affinities.ts';
import { newFaceSteps, wholeMapSteps } from './schedule.ts';
import { settle, type Settling } from './settle.ts';
import { startBesideNeighbours, startFromVectors } from './start.ts';

export interface TsneOptions extends MapSettings {
  /** Three coordinates for each of the last rows. These stay where they are, and the other rows are placed among them. */
  pinned?: Float32Array;
  /** The rows' faces. With these, progress carries live frames. */
  liveIds?: number[];
}

const frameIntervalMs = 120;
// The usual three cost half as much again, and made no map more trustworthy.
const neighboursPerPerplexity = 2;

async function prepare(
  team: Team,
  vectors: Matrix,
  options: TsneOptions,
  report: ReportProgress,
): Promise<Settling> {
  const { dimensions, pinned } = options;
  const count = rowCount(vectors);
  const moving = count - (pinned?.length ?? 0) / 3;
  const random = seededRandom(options.seed);
  const perplexity = Math.max(1, Math.min(options.perplexity, (count - 1) / 3));
  const neighbours = await searchWithTeam(
    team,
    vectors,
    Math.ceil(neighboursPerPerplexity * perplexity),
    report,
    moving,
  );
  const edges = await weighNeighbours(team, neighbours, perplexity);
  if (pinned) {
    const positions = startBesideNeighbours(edges, pinned, count, dimensions, random);
    return { edges, positions, moving, steps: newFaceSteps };
  }
  const positions = startFromVectors(vectors, dimensions, random);
  return {
    edges: bothWays(edges),
    positions,
    moving,
    steps: wholeMapSteps,
  };
}

/** Copies of a face end on one spot. A nudge too small to matter lets a close look tell them apart. */
function partCopies(positions: Float32Array, { dimensions, seed }: MapSettings): Float32Array {
  const random = seededRandom(seed);
  return positions.map((value, at) => (at % 3 < dimensions ? value + 0.02 * gaussian(random) : value));
}

export const runTsne = defineTask(
  import.meta.url,
  'runTsne',
  ({ matrix, threads, options }: { matrix: MatrixFile; threads: number; options: TsneOptions }, report) =>
    withTeam(threads, async (team) => {
      const settling = await prepare(team, await receive(matrix), options, report);
      const { positions, moving, steps } = settling;
      let reportedAt = -Infinity;
      for await (const done of settle(team, settling)) {
        if (performance.now() - reportedAt > frameIntervalMs) {
          const live = options.liveIds && liveFrame(options.dimensions, options.liveIds, positions);
          report({ done, total: steps.length, detail: 'Settling', live });
          reportedAt = performance.now();
        }
        // Lets the reports leave the process.
        await setImmediate();
      }
      return partCopies(positions.subarray(0, 3 * moving), options);
    }),
);

/** Three coordinates for each row that is not pinned; the third is zero on a flat map. The same seed gives the same map. */
export async function tsne(
  pool: Pool,
  vectors: Matrix,
  options: TsneOptions,
  control: JobControl,
): Promise<Float32Array> {
  if (rowCount(vectors) < 2) return new Float32Array(3 * rowCount(vectors));
  return handOver(vectors, (matrix) =>
    pool.run(runTsne, { matrix, threads: pool.size, options }, { ...control, timeoutMs: null }),
  );
}
